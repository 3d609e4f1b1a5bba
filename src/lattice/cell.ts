/** A unit cell as a periodic graph: hubs on opposite faces are one site, and beams there one strut. */
import type { CustomCell } from '../design/design.ts';
import { closestOnSegments } from '../math/segment.ts';
import {
  add,
  AXES,
  cross,
  distance,
  length,
  lerp,
  perAxis,
  scale,
  subtract,
  type Vec3,
} from '../math/vector.ts';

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

type CellHub = CustomCell['hubs'][number];

/** Points of the unit cube that are closer than this are one. */
const WELD = 1e-7;

const cellOf = (point: Vec3): Vec3 => perAxis((axis) => (point[axis] > 1 - WELD / 2 ? 1 : 0));
const withinCell = (point: Vec3): Vec3 =>
  perAxis((axis) => (point[axis] < WELD / 2 || point[axis] > 1 - WELD / 2 ? 0 : point[axis]));

export const pointKey = (point: Vec3): string => point.map((x) => Math.round(x / WELD)).join();
/** The same for points that lie opposite each other on the cube's faces. */
export const siteKey = (point: Vec3): string => pointKey(withinCell(point));

/** The steps that carry points on a face or an edge of the cube to each of their twins, and to themselves. */
function twinSteps(points: readonly Vec3[]): Vec3[] {
  let steps: Vec3[] = [[0, 0, 0]];
  for (const axis of AXES) {
    const side = cellOf(points[0])[axis];
    if (!points.every((point) => withinCell(point)[axis] === 0 && cellOf(point)[axis] === side)) continue;
    const across = perAxis((other) => (other === axis ? 1 - 2 * side : 0));
    steps = [...steps, ...steps.map((step) => add(step, across))];
  }
  return steps;
}

const apart = ([a, b]: readonly Vec3[], [c, d]: readonly Vec3[]): boolean =>
  AXES.some(
    (axis) =>
      Math.min(a[axis], b[axis]) > Math.max(c[axis], d[axis]) + WELD ||
      Math.max(a[axis], b[axis]) < Math.min(c[axis], d[axis]) - WELD,
  );

/** The cell as a tiling has it: with the twins on opposite faces, and a hub wherever beams cross or pass one. */
export function closedCell(cell: CustomCell): CustomCell {
  const hubs = new Map<string, CellHub>();
  const ids = new Set(cell.hubs.map(({ id }) => id));
  const addHub = (center: Vec3, stem: string): void => {
    if (hubs.has(pointKey(center))) return;
    let number = stem === 'x' ? 1 : 2;
    while (ids.has(`${stem}${number}`)) number++;
    ids.add(`${stem}${number}`);
    hubs.set(pointKey(center), { id: `${stem}${number}`, center });
  };
  for (const hub of cell.hubs) if (!hubs.has(pointKey(hub.center))) hubs.set(pointKey(hub.center), hub);
  for (const { id, center } of cell.hubs)
    for (const step of twinSteps([center])) addHub(add(center, step), id);

  const centers = new Map(cell.hubs.map(({ id, center }) => [id, center]));
  const given = cell.beams.map(({ from, to }) => [centers.get(from), centers.get(to)] as Vec3[]);
  const twins = given.flatMap((ends) =>
    twinSteps(ends)
      .slice(1)
      .map((step) => ends.map((end) => add(end, step))),
  );
  const segments = [...given, ...twins];
  segments.forEach((one, index) => {
    for (const two of segments.slice(0, index)) {
      if (apart(one, two)) continue;
      const [s, t] = closestOnSegments(one[0], one[1], two[0], two[1]);
      const point = lerp(one[0], one[1], s);
      if (distance(point, lerp(two[0], two[1], t)) > WELD || runAlong(one, two)) continue;
      if (![...hubs.values()].some(({ center }) => distance(center, point) < 2 * WELD)) addHub(point, 'x');
    }
  });

  const beams = new Map<string, CustomCell['beams'][number]>();
  for (const [from, to] of segments) {
    const row = [...hubs.values()]
      .filter(({ center }) => !apart([from, to], [center, center]))
      .map(({ id, center }) => ({ id, center, at: closestOnSegments(from, to, center, center)[0] }))
      .filter(({ center, at }) => distance(center, lerp(from, to, at)) < 2 * WELD)
      .sort((a, b) => a.at - b.at);
    row.slice(1).forEach(({ id }, i) => {
      const name = JSON.stringify([row[i].id, id].sort());
      if (!beams.has(name)) beams.set(name, { from: row[i].id, to: id });
    });
  }
  return { hubs: [...hubs.values()], beams: [...beams.values()] };
}

/** Beams that lie along each other do not cross: each is split at the other's ends. */
const runAlong = ([a, b]: readonly Vec3[], [c, d]: readonly Vec3[]): boolean =>
  length(cross(subtract(b, a), subtract(d, c))) < WELD * distance(a, b) * distance(c, d);

export function periodicCell(custom: CustomCell): UnitCell {
  const { hubs, beams } = closedCell(custom);
  const sites: Site[] = [];
  const indices = new Map<string, number>();
  const places = new Map<string, { site: number; cell: Vec3 }>();
  for (const { id, center } of hubs) {
    const site = indices.get(siteKey(center)) ?? sites.push({ name: id, position: withinCell(center) }) - 1;
    indices.set(siteKey(center), site);
    places.set(id, { site, cell: cellOf(center) });
  }
  const struts = new Map<string, Strut>();
  for (const beam of beams) {
    const [from, to] = [beam.from, beam.to].map((id) => places.get(id) as { site: number; cell: Vec3 });
    const step = subtract(to.cell, from.cell);
    if (struts.has([to.site, from.site, scale(step, -1)].join())) continue;
    struts.set([from.site, to.site, step].join(), { from: from.site, to: to.site, step });
  }
  return { sites, struts: [...struts.values()] };
}
