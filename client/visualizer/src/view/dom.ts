/** Returns an element that the page's markup must have. */
export function find<T extends Element>(root: ParentNode, selector: string, type: new () => T): T {
  const element = root.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`The page lacks ${selector}.`);
  return element;
}

export const part = (root: ParentNode, selector: string) => find(root, selector, HTMLElement);
export const button = (root: ParentNode, selector: string) => find(root, selector, HTMLButtonElement);

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className = "",
  text = "",
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  element.className = className;
  element.textContent = text;
  return element;
}

export function fromTemplate(id: string): HTMLElement {
  return part(document.importNode(find(document, `#${id}`, HTMLTemplateElement).content, true), "*");
}

/** Leaves equal text alone, which spares a layout and a screen reader's repetition. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Tells whether keys and pastes belong to the element that has them. */
export function takesText(target: EventTarget | null): boolean {
  return target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.type !== "range");
}

/** Returns a function that has `draw` called once before the next paint, however often it is asked. */
export function oncePerFrame(draw: () => void): () => void {
  let asked = false;
  return () => {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      draw();
    });
  };
}

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
