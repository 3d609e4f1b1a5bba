/** Rectangles of whole pixels. Rows run upward, as in WebGL. */

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

export const areaOf = ({ width, height }: Size): number => width * height;

export const cornerOf = ({ x, y }: Rect): [x: number, y: number] => [x, y];

export const rectOf = ({ width, height }: Size): Rect => ({ x: 0, y: 0, width, height });

export const rectBetween = (left: number, bottom: number, right: number, top: number): Rect => ({
  x: left,
  y: bottom,
  width: Math.max(right - left, 0),
  height: Math.max(top - bottom, 0),
});

export const overlapRects = (a: Rect, b: Rect): Rect =>
  rectBetween(
    Math.max(a.x, b.x),
    Math.max(a.y, b.y),
    Math.min(a.x + a.width, b.x + b.width),
    Math.min(a.y + a.height, b.y + b.height),
  );

export const joinRects = (a: Rect, b: Rect): Rect =>
  rectBetween(
    Math.min(a.x, b.x),
    Math.min(a.y, b.y),
    Math.max(a.x + a.width, b.x + b.width),
    Math.max(a.y + a.height, b.y + b.height),
  );

export const growRect = ({ x, y, width, height }: Rect, margin: number): Rect =>
  rectBetween(x - margin, y - margin, x + width + margin, y + height + margin);

/** The rectangle as measured from the corner of another. */
export const rectWithin = (rect: Rect, outer: Rect): Rect => ({
  ...rect,
  x: rect.x - outer.x,
  y: rect.y - outer.y,
});

/** Cuts a rectangle into tiles of about equal size, from the top down. None has a side longer than `side`. */
export function tilesOf({ x, y, width, height }: Rect, side: number): Rect[] {
  const cuts = (start: number, length: number): [from: number, to: number][] => {
    const count = Math.ceil(length / side);
    const at = (index: number) => start + Math.round((index * length) / count);
    return Array.from({ length: count }, (_, index) => [at(index), at(index + 1)]);
  };
  return cuts(y, height)
    .reverse()
    .flatMap(([bottom, top]) => cuts(x, width).map(([left, right]) => rectBetween(left, bottom, right, top)));
}

/** The size scaled down by `scale`, and further if it would still have more than `mostPixels`. */
export function shrink(size: Size, scale: number, mostPixels: number): Size {
  const share = Math.min(scale, Math.sqrt(mostPixels / areaOf(size)));
  const scaled = (side: number) => Math.max(1, Math.floor(share * side));
  return { width: scaled(size.width), height: scaled(size.height) };
}
