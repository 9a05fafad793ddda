import type { Moment, Trace } from "../trace/trace";
import { GuessOutcome, type TreeNode } from "../trace/tree-row";
import { count, nodeName } from "../words/names";
import { button, find, oncePerFrame, part, reducedMotion, setText } from "./dom";
import { Surface } from "./surface";
import { palette } from "./theme";
import { type Span, TreeLayout } from "./tree-layout";
import { TreePainter } from "./tree-painter";

const MIN_SPAN = 12;
const ZOOM_STEP = 3;
const DRAG_THRESHOLD = 4;
/** When the view jumps to the current step, this share of it lies on the side that the step came from. */
const FOLLOW_MARGIN = 0.1;
/** A node that is zoomed to has this share of its width free on each side. */
const NODE_MARGIN = 0.02;
const PIXELS_PER_WHEEL_LINE = 30;
const ZOOM_PER_PIXEL = { wheel: 0.003, pinch: 0.01 };
/** In each frame the view widens by this share of the steps that it lacks, until they are too few to see. */
const EASING = 1 / 4;
const INVISIBLE_SHARE = 1 / 500;
/** The tooltip keeps these distances from the pointer, and goes above it unless it has `room` below. */
const TOOLTIP = { gap: 12, below: 18, room: 70 };

const OUTCOMES: Record<GuessOutcome, string> = {
  [GuessOutcome.Open]: "still open",
  [GuessOutcome.Abandoned]: "given up unrefuted",
  [GuessOutcome.Failed]: "failed",
  [GuessOutcome.Solved]: "leads to a solution",
};

/** Decides what part of the search tree is in view, and what the pointer does there. */
export class TreeView {
  private readonly canvas: HTMLCanvasElement;
  private readonly surface: Surface;
  private readonly tooltip: HTMLElement;
  private readonly repaint = oncePerFrame(() => this.paint());
  /** `length` is that of the trace when it was shown. Easing towards a length that still grows would never stop. */
  private shown?: { trace: Trace; moment: Moment; length: number };
  private layout?: TreeLayout;
  /** It is absent while the whole trace is in view. */
  private zoomed?: Span;
  /** The whole trace's width in steps. It trails the length, so that a new page does not jolt the picture. */
  private extent = 0;
  private hover?: { x: number; y: number };
  private drag?: { x: number; span: Span; moved: boolean };

  constructor(
    private readonly root: HTMLElement,
    private readonly onSeek: (position: number) => void,
  ) {
    const canvas = find(root, "canvas", HTMLCanvasElement);
    this.canvas = canvas;
    this.surface = new Surface(canvas, () => this.paint());
    this.tooltip = part(root, ".tooltip");
    button(root, ".zoom-in").onclick = () => this.zoom(1);
    button(root, ".zoom-out").onclick = () => this.zoom(-1);
    button(root, ".zoom-fit").onclick = () => this.fit();
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    canvas.onpointerdown = (event) => this.startDrag(event);
    canvas.onpointermove = (event) => this.move(event);
    canvas.onpointerup = (event) => this.endDrag(event);
    canvas.ondblclick = (event) => this.zoomToNode(event);
    canvas.onpointerleave = canvas.onpointercancel = () => {
      this.drag = this.hover = undefined;
      this.describeHover();
    };
  }

  show(trace: Trace, moment: Moment): void {
    const previous = this.shown;
    this.shown = { trace, moment, length: trace.length };
    if (previous?.trace !== trace) {
      this.zoomed = undefined;
      this.extent = trace.length;
    } else if (previous.moment.after.position !== moment.after.position) {
      this.follow(moment.after.position);
    }
    this.paint();
  }

  /** Zooms in or out around the current step. */
  zoom(direction: 1 | -1): void {
    const { from, to } = this.span;
    const position = this.shown?.moment.after.position ?? 0;
    this.scaleAround(position >= from && position <= to ? position : (from + to) / 2, ZOOM_STEP ** -direction);
  }

  fit(): void {
    this.view(0, Infinity);
  }

  private get span(): Span {
    return this.zoomed ?? { from: 0, to: Math.max(this.extent, 1) };
  }

  private view(from: number, width: number): void {
    const length = this.shown?.trace.length ?? 0;
    width = Math.max(width, MIN_SPAN);
    from = Math.max(Math.min(from, length - width), 0);
    this.zoomed = width < length ? { from, to: from + width } : undefined;
    this.repaint();
  }

  private scaleAround(anchor: number, factor: number): void {
    const { from, to } = this.span;
    factor = Math.max(factor, MIN_SPAN / (to - from));
    this.view(anchor - (anchor - from) * factor, (to - from) * factor);
  }

  /** Makes the view jump when the current step leaves it, which is calmer than scrolling along. */
  private follow(position: number): void {
    if (!this.zoomed) return;
    const { from, to } = this.zoomed;
    if (position > to) this.view(position - FOLLOW_MARGIN * (to - from), to - from);
    if (position < from) this.view(position - (1 - FOLLOW_MARGIN) * (to - from), to - from);
  }

  private wheel(event: WheelEvent): void {
    if (!this.layout) return;
    event.preventDefault();
    const { from, to } = this.span;
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE;
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      this.view(from + event.deltaX * pixels * this.layout.stepsPerPixel, to - from);
    } else {
      // A trackpad's pinch arrives as small turns of the wheel with Ctrl held.
      this.scaleAround(
        this.layout.position(event.offsetX),
        Math.exp(event.deltaY * pixels * (event.ctrlKey ? ZOOM_PER_PIXEL.pinch : ZOOM_PER_PIXEL.wheel)),
      );
    }
  }

  private startDrag(event: PointerEvent): void {
    if (event.button !== 0) return;
    this.canvas.setPointerCapture(event.pointerId);
    this.drag = { x: event.offsetX, span: this.span, moved: false };
  }

  private move({ offsetX, offsetY }: PointerEvent): void {
    const { drag, layout } = this;
    this.hover = drag ? undefined : { x: offsetX, y: offsetY };
    this.describeHover();
    if (!drag || !layout) return;
    drag.moved ||= Math.abs(offsetX - drag.x) > DRAG_THRESHOLD;
    if (!drag.moved) return;
    this.view(drag.span.from - (offsetX - drag.x) * layout.stepsPerPixel, drag.span.to - drag.span.from);
  }

  private endDrag({ offsetX, offsetY }: PointerEvent): void {
    const clicked = this.drag && !this.drag.moved;
    this.drag = undefined;
    if (!clicked || !this.layout) return;
    const node = this.layout.nodeAt(offsetX, offsetY)?.node;
    this.onSeek(node?.guess ? node.start : Math.ceil(this.layout.position(offsetX)));
  }

  private zoomToNode({ offsetX, offsetY }: MouseEvent): void {
    const node = this.layout?.nodeAt(offsetX, offsetY)?.node;
    if (!node || !this.shown) return this.fit();
    const width = Math.min(node.end, this.shown.trace.length) - node.start + 1;
    this.view(node.start - 1 - NODE_MARGIN * width, (1 + 2 * NODE_MARGIN) * width);
  }

  private describeHover(): void {
    const { x = 0, y = 0 } = this.hover ?? {};
    const hit = this.hover && this.layout?.nodeAt(x, y);
    this.tooltip.hidden = !hit;
    if (!hit || !this.shown) return;
    setText(this.tooltip, describeNode(this.shown.trace, hit.node, hit.depth));
    const left = Math.min(x + TOOLTIP.gap, this.surface.width - this.tooltip.offsetWidth);
    const top =
      y + TOOLTIP.room > this.surface.height ? y - TOOLTIP.gap - this.tooltip.offsetHeight : y + TOOLTIP.below;
    this.tooltip.style.translate = `${Math.max(left, 0)}px ${top}px`;
  }

  private paint(): void {
    const context = this.surface.clear();
    if (!context || !this.shown) return;
    const { trace, moment, length } = this.shown;
    const behind = length - this.extent;
    const eases = behind > length * INVISIBLE_SHARE && !reducedMotion.matches;
    this.extent = eases ? Math.max(this.extent + behind * EASING, moment.after.position) : length;
    if (this.extent < length) this.repaint();
    this.layout = new TreeLayout(trace.overview.tree, this.span, this.surface.width, this.surface.height);
    new TreePainter(context, palette(), this.layout, trace, moment.after.position).paint(moment.after.guesses);
    this.describeHover();
    button(this.root, ".zoom-out").disabled = button(this.root, ".zoom-fit").disabled = !this.zoomed;
    part(this.root, ".tree-empty").hidden = trace.overview.tree.size > 0 || !trace.result;
  }
}

function describeNode({ puzzle }: Trace, node: TreeNode, depth: number): string {
  const { start, end, outcome } = node;
  const steps = end === Infinity ? `from step ${count(start)}` : `steps ${count(start)} to ${count(end)}`;
  return `${nodeName(puzzle, node)} · ${OUTCOMES[outcome]}\ndepth ${depth}, ${steps}`;
}
