import type { BoardCanvas } from "./board-canvas";
import { MARKS, PATTERN, WEIGHT } from "./board-metrics";
import type { Arrow, Pattern, Role } from "./pattern";
import { arrowhead, circle, distance, midpoint, type Point, pointsOnBow, square, towards } from "./shapes";
import type { Colour } from "./theme";

/** The roles differ in shape too: a fin is square, a false candidate hollow, and a struck one crossed out. */
const LOOKS: Record<Role, { fill: Colour; edge: Colour; ink: Colour }> = {
  pattern: { fill: "forced", edge: "forced", ink: "card" },
  true: { fill: "forced", edge: "forced", ink: "card" },
  false: { fill: "card", edge: "forced", ink: "forced" },
  fin: { fill: "cause", edge: "cause", ink: "card" },
  placed: { fill: "solved", edge: "solved", ink: "card" },
  struck: { fill: "fail-fill", edge: "fail", ink: "fail" },
};

/** Draws a deduction over the pencil marks: a badge on each of its candidates, and an arrow for each link. */
export class PatternPainter {
  private readonly radius: number;
  private readonly lineWidth: number;
  private readonly badges: Point[];

  constructor(
    private readonly canvas: BoardCanvas,
    private readonly pattern: Pattern,
  ) {
    this.radius = Math.min(canvas.spots.width * PATTERN.badgeInSpot, MARKS.maxFont);
    this.lineWidth = Math.max(1, this.radius * PATTERN.lineWidth);
    this.badges = pattern.marks.map((mark) => canvas.spot(mark));
  }

  paint(): void {
    const { canvas, pattern, radius, lineWidth } = this;
    for (const start of pattern.starts) {
      canvas.stroke(circle(canvas.spot(start), radius * PATTERN.startRing), "guess", lineWidth * PATTERN.strongWidth);
    }
    for (const arrow of pattern.arrows) this.paintArrow(arrow);
    for (const mark of pattern.marks) this.paintBadge(canvas.spot(mark), mark.value, mark.role);
  }

  private paintBadge(at: Point, value: number, role: Role): void {
    const { canvas, radius, lineWidth } = this;
    const { fill, edge, ink } = LOOKS[role];
    const inner = radius - lineWidth / 2;
    const shape = role === "fin" ? square(at, inner, lineWidth) : circle(at, inner);
    canvas.fill(shape, fill);
    canvas.stroke(shape, edge, lineWidth);
    const { fontSize } = canvas.spots;
    if (fontSize < MARKS.minFont) return;
    if (role === "struck") return canvas.writeStruck(value, at, fontSize, WEIGHT.bold);
    canvas.setFont(fontSize, WEIGHT.bold, ink);
    canvas.writeValue(value, at, fontSize);
  }

  private paintArrow({ from, to, strong }: Arrow): void {
    const { canvas, radius, lineWidth } = this;
    const [start, end] = [canvas.spot(from), canvas.spot(to)];
    const control = this.bowControl(start, end, canvas.centre(to.cell));
    const tip = towards(end, control, radius);
    const headLength = radius * PATTERN.headLength;
    const bow = new Path2D();
    bow.moveTo(...towards(start, control, radius));
    bow.quadraticCurveTo(...control, ...towards(tip, control, headLength / 2));
    const colour = strong ? "forced" : "cause";
    if (strong) canvas.stroke(bow, colour, lineWidth * PATTERN.strongWidth);
    else canvas.stroke(bow, colour, lineWidth, [radius * PATTERN.dash, radius * PATTERN.dashGap]);
    canvas.fill(arrowhead(control, tip, headLength), colour);
  }

  /**
   * An arrow is a bow, and this is the point that it bends towards. Of several bows it takes
   * the one that keeps clearest of other badges, since it would seem to end at one that it touched.
   */
  private bowControl(start: Point, end: Point, cellCentre: Point): Point {
    const { canvas, radius } = this;
    const length = distance(start, end);
    const eitherSide = (bend: number) =>
      [Math.PI / 2, -Math.PI / 2].map((turn) => towards(midpoint(start, end), end, bend, turn));
    // Between badges that touch, only a loop has room for a head. It had best stay in their cell.
    const controls =
      length < radius * PATTERN.touchingWithin
        ? eitherSide(radius * PATTERN.loopBend).sort((a, b) => distance(a, cellCentre) - distance(b, cellCentre))
        : PATTERN.bends.flatMap((bend) => eitherSide(bend * Math.min(length, canvas.pitch * PATTERN.fullBendFrom)));
    const others = this.badges.filter((badge) => distance(badge, start) > 0 && distance(badge, end) > 0);
    const overlaps = controls.map((control) => {
      const points = pointsOnBow(start, control, end, Math.ceil(length / radius));
      return points.filter((point) => others.some((badge) => distance(point, badge) < radius * PATTERN.clearance))
        .length;
    });
    return controls[overlaps.indexOf(Math.min(...overlaps))];
  }
}
