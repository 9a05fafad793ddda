import { onThemeChange } from "./theme";

export type Context = CanvasRenderingContext2D;

/** Phones refuse canvases much larger than this square. */
const MAX_PIXELS = 4096;

/** A canvas that is sharp at any size, and drawn on in CSS pixels. */
export class Surface {
  width = 0;
  height = 0;
  private readonly context: Context;

  /** `redraw` is called when the size or the theme changes. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    redraw: () => void,
  ) {
    this.context = contextOf(canvas);
    onThemeChange(redraw);
    new ResizeObserver(([{ contentRect }]) => {
      this.width = contentRect.width;
      this.height = contentRect.height;
      redraw();
    }).observe(canvas);
  }

  /** Device pixels to the CSS pixel. */
  get scale(): number {
    return Math.min(devicePixelRatio, MAX_PIXELS / Math.max(this.width, this.height));
  }

  /** Returns the context of a blank canvas, unless it is hidden. */
  clear(): Context | undefined {
    const { canvas, context, scale } = this;
    const width = Math.round(this.width * scale);
    const height = Math.round(this.height * scale);
    if (!width || !height) return undefined;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.setTransform(scale, 0, 0, scale, 0, 0);
    context.clearRect(0, 0, this.width + 1, this.height + 1);
    return context;
  }
}

export function contextOf(canvas: HTMLCanvasElement): Context {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser cannot draw on a canvas.");
  return context;
}

export function line(context: Context, x0: number, y0: number, x1: number, y1: number): void {
  context.beginPath();
  context.moveTo(x0, y0);
  context.lineTo(x1, y1);
  context.stroke();
}
