/** A unit cell as a periodic graph: hubs on opposite faces are one site, and beams there one strut. */
import { perAxis, subtract, scale, type Vec3 } from '../geometry/vector.ts';

export interface Site {
  readonly name: string;
  /** In the unit cube, each coordinate from 0 up to but without 1. */
  readonly position: Vec3;
}

export interface Strut {
  /** Indices of sites. */
  readonly from: number;
  readonly to: number;
  /** How many cells on the far site lies. */
  readonly step: Vec3;
}

export interface UnitCell {
  readonly sites: readonly Site[];
  readonly struts: readonly Strut[];
}

/** Two ends in the closed unit cube. */
export type Segment = readonly [Vec3, Vec3];

/** a, b, … z, aa, ab, … */
const siteName = (index: number): string =>
  (index >= 26 ? siteName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(97 + (index % 26));

/** Sites are named in the order in which the segments first reach them, and stored designs use those names. */
export function cellOfSegments(segments: readonly Segment[]): UnitCell {
  const sites: Site[] = [];
  const indices = new Map<string, number>();
  const locate = (point: Vec3): { site: number; cell: Vec3 } => {
    const cell = perAxis((axis) => Math.floor(point[axis] + 1e-9));
    const position = perAxis((axis) => Math.max(0, point[axis] - cell[axis]));
    const key = position.map((x) => Math.round(x * 1e8)).join();
    if (!indices.has(key)) indices.set(key, sites.push({ name: siteName(sites.length), position }) - 1);
    return { site: indices.get(key) as number, cell };
  };
  const struts = new Map<string, Strut>();
  for (const segment of segments) {
    const [from, to] = segment.map(locate);
    const step = subtract(to.cell, from.cell);
    if (struts.has([to.site, from.site, scale(step, -1)].join())) continue;
    struts.set([from.site, to.site, step].join(), { from: from.site, to: to.site, step });
  }
  return { sites, struts: [...struts.values()] };
}
