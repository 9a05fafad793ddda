// These are the proportions of the painted board. A cell's width is called its pitch.

/** These sizes are shares of the pitch. A symbol is a value of one character, and a number may have two. */
export const CELL = {
  symbol: 0.56,
  symbolInSmallCell: 0.68,
  number: 0.54,
  eitherSolution: 0.42,
  eitherSolutionShift: 0.2,
  coordinate: 0.6,
  depth: 0.16,
  depthLeft: 0.15,
  depthTop: 0.14,
  marksArea: 0.86,
  // The marks make way for what a variant writes in corners and on edges, if they can still be read.
  variantMarksArea: 0.66,
  variantMarksDrop: 0.04,
  maxMark: 0.21,
  loneStruckMark: 0.52,
  listedSymbol: 0.36,
  listedNumber: 0.31,
  listSpacing: 0.42,
  faultCorner: 0.3,
  frameWidth: 1 / 18,
  ringWidth: 1 / 32,
  linkWidth: 1 / 36,
  dash: 1 / 8,
  dashGap: 1 / 12,
};

/** From these pitches on, in CSS pixels, a cell is drawn with more weight and detail. */
export const CELL_PIXELS = { fullCellLines: 20, thickBoxLines: 22, medium: 30, large: 48 };

/** Each pencil mark has a spot of its own in its cell. */
export const MARKS = {
  // These are in CSS pixels. Smaller text cannot be read, and closer dots are only a smudge.
  minFont: 7,
  roomyFont: 9,
  maxListedFont: 11,
  maxFont: 22,
  minSpotForText: 7.4,
  minSpotForDots: 2.4,
  // These are shares of a spot's width.
  symbolInSpot: 0.92,
  numberInSpot: 0.72,
  dotInSpot: 0.36,
  // These multiply the size of a mark that a step is about.
  stressedGrowth: 1.2,
  struckGrowth: 1.25,
};

/** Unless they say otherwise, these are shares of the radius of the badge on a pattern's candidate. */
export const PATTERN = {
  badgeInSpot: 0.5,
  startRing: 1.36,
  lineWidth: 0.16,
  /** It multiplies the line's width. */
  strongWidth: 1.5,
  headLength: 0.9,
  dash: 0.5,
  dashGap: 0.35,
  touchingWithin: 3,
  loopBend: 2.6,
  clearance: 1.5,
  /** An arrow bends by one of these shares of its length, the earlier the better. */
  bends: [0.2, 0.35, 0.55],
  /** An arrow longer than so many cells bends no further. */
  fullBendFrom: 2,
};

/** These sizes of a variant's figures are shares of the pitch. A round figure is given by its radius. */
export const RULE = {
  hairline: 1 / 56,
  /** It multiplies the hairline of the rule at work. */
  litGrowth: 2,
  thinLine: 0.05,
  line: 0.2,
  thermometer: 0.28,
  bulb: 0.39,
  hollowBulb: 0.28,
  zipperMiddle: 0.26,
  tile: 0.37,
  ring: 0.4,
  diamond: 0.47,
  arrowhead: 0.24,
  arrowOvershoot: 0.2,
  cageInset: 0.08,
  cageDashes: [0.08, 0.06],
  sumDots: [0.025, 0.05],
  cornerText: 0.19,
  cornerLeft: 0.05,
  cornerTop: 0.135,
  edgeText: 0.3,
  halo: 0.1,
  dot: 0.1,
  labelledDot: 0.14,
  inequality: 0.2,
  quadruple: 0.25,
  /** A chevron lies between these distances from its cell's centre. */
  chevron: [0.38, 0.45],
  chevronBarb: 0.13,
  /** The band around a board with outside clues is this wide. */
  clueBand: 0.7,
  clueDistance: 0.87,
  clueFrame: 0.26,
  /** A little killer's arrow runs between these distances from its number. */
  clueArrow: [0.26, 0.5],
};

/** These are shares of a font's size. The stroke is the line that crosses a value out. */
export const DIGIT = { halfHeight: 0.36, strokeHalfSpan: 0.46, strokeWidth: 1 / 20 };

export const COORDINATES = { minMargin: 10, minSpacing: 12, minFont: 8, shareOfMargin: 0.56 };
export const FRAME = { minWidth: 1.5, maxWidth: 3, causeShare: 0.7 };
export const ALPHA = { unit: 0.11, link: 0.55, undone: 0.6, shade: 0.4 };
export const WEIGHT = { light: 300, normal: 400, medium: 500, semibold: 600, bold: 700, heavy: 800 };
export const MAX_DEPTH_FONT = 16;

/** The ring of a guess takes these shares of the pitch. In a large cell it leaves a corner for the depth. */
const RING_RADIUS = { small: 0.45, medium: 0.39, large: 0.35 };

/** A board's margin depends on its width. The narrowest has no room for coordinates. */
const BOARD_PIXELS = { medium: 240, large: 420 };
const MARGIN = { small: 2, medium: 15, minLarge: 20, shareOfLarge: 1 / 28 };
/** This is left to the right and below, for the outer line. */
const BORDER = 2;

export function ringRadius(pitch: number): number {
  if (pitch < CELL_PIXELS.medium) return pitch * RING_RADIUS.small;
  return pitch * (pitch < CELL_PIXELS.large ? RING_RADIUS.medium : RING_RADIUS.large);
}

export interface Geometry {
  /** The strip above and to the left that holds the coordinates. */
  gutter: number;
  /** Where the first row and the first column begin. */
  margin: number;
  pitch: number;
}

/** Says where the cells lie in a square canvas. */
export function boardGeometry(extent: number, side: number, hasOutsideClues: boolean, scale: number): Geometry {
  // Lines are sharp only on whole device pixels.
  const snap = (length: number) => Math.floor(length * scale) / scale;
  const gutter = snap(marginOf(extent));
  const band = hasOutsideClues ? RULE.clueBand : 0;
  const pitch = snap((extent - gutter - BORDER) / (side + 2 * band));
  return { gutter, margin: gutter + snap(band * pitch), pitch };
}

function marginOf(extent: number): number {
  if (extent < BOARD_PIXELS.medium) return MARGIN.small;
  return extent < BOARD_PIXELS.large ? MARGIN.medium : Math.max(extent * MARGIN.shareOfLarge, MARGIN.minLarge);
}
