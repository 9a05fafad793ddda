// These are the plane figures that the board's painters draw.

export type Point = [x: number, y: number];

/** The barbs of an arrowhead usually stand at this angle to its shaft, in radians. */
const BARB_ANGLE = 0.5;

export const distance = ([x0, y0]: Point, [x1, y1]: Point) => Math.hypot(x1 - x0, y1 - y0);

export const midpoint = (...points: Point[]): Point => [
  points.reduce((sum, [x]) => sum + x, 0) / points.length,
  points.reduce((sum, [, y]) => sum + y, 0) / points.length,
];

/** Returns the point that lies so far from `from`, in the direction of `to` turned by an angle. */
export function towards(from: Point, to: Point, length: number, turn = 0): Point {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]) + turn;
  return [from[0] + length * Math.cos(angle), from[1] + length * Math.sin(angle)];
}

/** Returns so many points along a quadratic Bézier curve. */
export function pointsOnBow(start: Point, control: Point, end: Point, count: number): Point[] {
  return Array.from({ length: count }, (_, i) => {
    const t = (i + 0.5) / count;
    const along = (axis: 0 | 1) => (1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * control[axis] + t ** 2 * end[axis];
    return [along(0), along(1)];
  });
}

export function polyline(...points: Point[]): Path2D {
  const path = new Path2D();
  for (const point of points) path.lineTo(...point);
  return path;
}

/** Returns a polyline that a round pen draws as a spot even if it has only one point. */
export function trail(points: Point[]): Path2D {
  const nudge = 0.01;
  return polyline(...points.slice(0, 1).map(([x, y]): Point => [x + nudge, y]), ...points);
}

export function circle(centre: Point, radius: number): Path2D {
  const path = new Path2D();
  path.arc(...centre, radius, 0, 2 * Math.PI);
  return path;
}

export function square([x, y]: Point, halfWidth: number, cornerRadius = 0): Path2D {
  const path = new Path2D();
  path.roundRect(x - halfWidth, y - halfWidth, 2 * halfWidth, 2 * halfWidth, cornerRadius);
  return path;
}

export function diamond([x, y]: Point, radius: number): Path2D {
  const path = polyline([x, y - radius], [x + radius, y], [x, y + radius], [x - radius, y]);
  path.closePath();
  return path;
}

/** Returns the two barbs of an arrow that comes from one point and ends at another. */
export function arrowhead(from: Point, tip: Point, length: number, angle = BARB_ANGLE): Path2D {
  return polyline(towards(tip, from, length, angle), tip, towards(tip, from, length, -angle));
}
