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
    /** The gap round a label at this place. It gives up as soon as that is no more than `toBeat`. */
    function roomAt([x, y]: Point, toBeat: number) {
      let least = Math.min(x - halfWidth, width - x - halfWidth, y - HALF_HEIGHT, height - y - HALF_HEIGHT);
      for (let i = 0; i < taken.length && least > toBeat; i++) {
        const gap = Math.max(Math.abs(taken[i][0] - x) - halfWidth, Math.abs(taken[i][1] - y) - HALF_HEIGHT);
        if (gap < least) least = gap;
      }
      return least;
    }
    let best: { at: Point; room: number } | undefined;
    for (const [x, y] of anchors) {
      for (const [dx, dy] of AROUND) {
        const at: Point = [x + dx * (OFFSET + halfWidth - 7), y + dy * OFFSET];
        const room = roomAt(at, best?.room ?? -Infinity);
        if (!best || room > best.room) best = { at, room };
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
