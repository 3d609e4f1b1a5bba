/** The stretches of a line that lie in a solid. Solids are combined by combining these. */
import { ORIGIN, type Vec3 } from './vector.ts';

/** Where a line meets a surface. The normal is of unit length, and may point either way. */
export interface Stop {
  readonly t: number;
  readonly normal: Vec3;
}

/** A list of spans is in order, and none touches the next. */
export type Span = readonly [enter: Stop, leave: Stop];

export const WHOLE_LINE: Span = [
  { t: -Infinity, normal: ORIGIN },
  { t: Infinity, normal: ORIGIN },
];

/** Of spans in any order. Those that come within `gap` are joined. */
export function uniteSpans(spans: readonly Span[], gap = 0): Span[] {
  const united: Span[] = [];
  for (const span of spans.toSorted((a, b) => (a[0].t < b[0].t ? -1 : 1))) {
    const last = united.at(-1);
    if (!last || span[0].t > last[1].t + gap) united.push(span);
    else if (span[1].t > last[1].t) united[united.length - 1] = [last[0], span[1]];
  }
  return united;
}

export function invertSpans(spans: readonly Span[]): Span[] {
  const stops = [WHOLE_LINE[0], ...spans.flat(), WHOLE_LINE[1]];
  return Array.from({ length: spans.length + 1 }, (_, i): Span => [stops[2 * i], stops[2 * i + 1]]).filter(
    ([enter, leave]) => enter.t < leave.t,
  );
}

export function intersectSpans(ones: readonly Span[], twos: readonly Span[]): Span[] {
  const common: Span[] = [];
  for (const [a, b] of ones) {
    for (const [c, d] of twos) {
      const [enter, leave] = [a.t >= c.t ? a : c, b.t <= d.t ? b : d];
      if (enter.t < leave.t) common.push([enter, leave]);
    }
  }
  return common;
}
