/** Puts each label of a figure where it touches no line and no other label. All is in the figure's pixels. */
export type Point = readonly [x: number, y: number];

export interface Label {
  readonly text: string;
  /** Points of the thing that it names, the best first. */
  readonly anchors: readonly Point[];
}

const OFFSET = 12;
const HALF_HEIGHT = 6;
const CLEAR = 2.5;
const AROUND = Array.from({ length: 8 }, (_, i) => [
  Math.sin((i * Math.PI) / 4),
  -Math.cos((i * Math.PI) / 4),
]);

export function placeLabels(labels: readonly Label[], lines: readonly Point[], [width, height]: Point) {
  const taken = [...lines];
  return labels.flatMap(({ text, anchors }) => {
    const halfWidth = Math.max(7, 2.4 * text.length);
    const room = ([x, y]: Point) =>
      taken.reduce(
        (least, [u, v]) =>
          Math.min(least, Math.max(Math.abs(u - x) - halfWidth, Math.abs(v - y) - HALF_HEIGHT)),
        Math.min(x - halfWidth, width - x - halfWidth, y - HALF_HEIGHT, height - y - HALF_HEIGHT),
      );
    let best: { at: Point; room: number } | undefined;
    for (const [x, y] of anchors) {
      for (const [dx, dy] of AROUND) {
        const at: Point = [x + dx * (OFFSET + halfWidth - 7), y + dy * OFFSET];
        if (!best || room(at) > best.room) best = { at, room: room(at) };
      }
      if (best && best.room >= CLEAR) break;
    }
    if (!best) return [];
    const [x, y] = best.at;
    for (const dx of [-1, 0, 1])
      for (const dy of [-1, 0, 1]) taken.push([x + dx * halfWidth, y + dy * HALF_HEIGHT]);
    return { text, x, y };
  });
}
