import { onThemeChange } from "./theme";

export type Pen = CanvasRenderingContext2D;

/** Phones refuse canvases much larger than this square. */
const MAX_PIXELS = 4096;

/** A canvas that is sharp at any size, and drawn on in CSS pixels. */
export class Surface {
  width = 0;
  height = 0;
  private readonly pen: Pen;

  /** `redraw` is called when the size or the theme changes. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    redraw: () => void,
  ) {
    this.pen = penOf(canvas);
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

  /** Returns the pen of a blank canvas, unless it is hidden. */
  clear(): Pen | undefined {
    const { canvas, pen, scale } = this;
    const width = Math.round(this.width * scale);
    const height = Math.round(this.height * scale);
    if (!width || !height) return undefined;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    pen.setTransform(scale, 0, 0, scale, 0, 0);
    pen.clearRect(0, 0, this.width + 1, this.height + 1);
    return pen;
  }
}

export function penOf(canvas: HTMLCanvasElement): Pen {
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("This browser cannot draw on a canvas.");
  return pen;
}

export function line(pen: Pen, x0: number, y0: number, x1: number, y1: number): void {
  pen.beginPath();
  pen.moveTo(x0, y0);
  pen.lineTo(x1, y1);
  pen.stroke();
}
