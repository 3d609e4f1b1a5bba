/** Finds the side from which one fillet or foot is best seen, by casting rays from its surface toward many cameras. */
import type { PairName } from '../../../src/design/design.ts';
import { isSamePair } from '../../../src/design/fillet-edits.ts';
import {
  add,
  addScaled,
  angleBetween,
  clamp,
  cross,
  distance,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../../../src/math/vector.ts';
import type { Section } from '../../../src/render/tracer.ts';
import type { FootReport, Hit, HubReport, Pick } from '../../../src/solid/reports.ts';
import type { Solid } from '../../../src/solid/solid.ts';
import { hitShown } from './sight.ts';

/** A pair's fillet, or without a pair, the hub's foot. */
export interface Blend {
  readonly hub: string;
  readonly toward?: PairName['toward'];
}

export interface Viewer {
  /** From the target to the camera, as it stands now. */
  readonly from: Vec3;
  /** How far the camera stands from a ball that it frames, in the ball's radii. Infinity if it is orthographic. */
  readonly standOff: number;
  readonly section?: Section;
}

export interface CloseUp {
  /** The ball to frame: the fillet, with room to grow. */
  readonly center: Vec3;
  readonly radius: number;
  readonly from: Vec3;
  /** The share of the fillet's near side that other things hide from there. */
  readonly hidden: number;
}

/** Rays out of the hub's centre find the fillet: so many from stub to stub, and so many round the pair. */
const [RAYS_ACROSS, RAYS_ROUND] = [9, 25];
const MOST_POINTS = 32;
/** About 13° apart. */
const SIDES_TRIED = 240;
/** In hub radii. A small fillet is still shown with the roots of its beams. */
const LEAST_RADIUS = 2.4;
/** The frame, as a multiple of the fillet's present size. */
const ROOM_TO_GROW = 1.7;
/** In radii of the frame: how far off the surface a ray starts, so as not to meet the point that it starts from. */
const LIFT = 0.004;
/** Across the pair's plane the fillet stands out as a curve. Turned this far toward its saddle, it has depth too. */
const BEST_TURN = Math.PI / 7;
/** A side that is 45° from that turn counts for about half. */
const TURN_POWER = 8;
/** A side from which a tenth is hidden counts for less than half. */
const HIDING_POWER = 8;
/** Of two sides that are about as good, the one nearer the present view wins, and keeps the user's bearings. */
const BEARING_WEIGHT = 0.15;

/** Directions spread evenly over the sphere, along a golden-angle spiral. */
const SIDES = Array.from({ length: SIDES_TRIED }, (_, i): Vec3 => {
  const z = 1 - (2 * i + 1) / SIDES_TRIED;
  const [ring, heading] = [Math.sqrt(1 - z * z), i * Math.PI * (3 - Math.sqrt(5))];
  return [ring * Math.cos(heading), ring * Math.sin(heading), z];
});

const spaced = (count: number) => Array.from({ length: count }, (_, i) => (2 * i + 1) / count - 1);

/** Stubs in line have no plane of their own, and any through them will do. */
function axesOf(one: Vec3, two: Vec3) {
  const across = cross(one, two);
  const normal = length(across) > 1e-6 ? normalize(across) : perpendicular(one);
  const half = angleBetween(one, two) / 2;
  const bisector = addScaled(scale(one, Math.cos(half)), cross(normal, one), Math.sin(half));
  return { normal, bisector, sideways: cross(normal, bisector), half };
}

/** Points of the pair's fillet. If it has none to show, points of whatever lies between its stubs. */
function pointsOf(solid: Solid, hub: HubReport, pair: PairName, axes: ReturnType<typeof axesOf>): Pick[] {
  const { normal, bisector, sideways, half } = axes;
  const cast = (across: number, round: number) => {
    const outward = addScaled(scale(bisector, Math.cos(round)), normal, Math.sin(round));
    return (
      solid.pick(hub.center, addScaled(scale(outward, Math.cos(across)), sideways, Math.sin(across))) ?? []
    );
  };
  const fan = (across: number, round: number) =>
    spaced(RAYS_ACROSS).flatMap((u) => spaced(RAYS_ROUND).flatMap((v) => cast(u * across, v * round)));
  const own = fan(half, Math.PI / 2).filter(
    ({ kind, hub, toward: [one, two] }) => kind === 'fillet' && isSamePair({ hub, toward: [one, two] }, pair),
  );
  // A ray that runs down a third stub comes out far from the hub.
  const isNear = (pick: Pick) => pick.distance < hub.radius * (1 + 2 / Math.sin(half));
  return own.length > 0 ? own : fan(half / 3, Math.PI / 4).filter(isNear);
}

interface Subject {
  readonly points: readonly Pick[];
  /** From 0 to 1: how well its curve stands out from a side. */
  outline(from: Vec3): number;
}

function filletSubject(solid: Solid, hub: HubReport, toward: PairName['toward']): Subject | undefined {
  const [one, two] = hub.stubs.filter((stub) => toward.includes(stub.toward));
  if (!two) return undefined;
  const axes = axesOf(one.direction, two.direction);
  return {
    points: pointsOf(solid, hub, { hub: hub.id, toward }, axes),
    outline(from) {
      const turn = Math.atan2(dot(from, axes.bisector), Math.abs(dot(from, axes.normal)));
      return Math.cos((turn - BEST_TURN) / 2) ** TURN_POWER * (1 - dot(from, axes.sideways) ** 2);
    },
  };
}

/** A foot stands out along its wall, and is best seen from a little above that. A sharp one has its beams' roots to show. */
function footSubject(solid: Solid, hub: HubReport, { normal }: FootReport): Subject {
  const picks = SIDES.flatMap((way) => (dot(way, normal) > 0 && solid.pick(hub.center, way)) || []);
  const own = picks.filter((pick) => pick.isFoot && pick.hub === hub.id);
  return {
    points: own.length > 0 ? own : picks.filter((pick) => pick.distance < LEAST_RADIUS * hub.radius),
    outline: (from) => Math.cos((Math.asin(clamp(dot(from, normal), -1, 1)) - BEST_TURN) / 2) ** TURN_POWER,
  };
}

/** Undefined if the solid has no such blend, or a section has cut it away. */
export function findCloseUp(solid: Solid, { hub: id, toward }: Blend, viewer: Viewer): CloseUp | undefined {
  const hub = solid.hub(id);
  if (!hub) return undefined;
  const subject = toward ? filletSubject(solid, hub, toward) : hub.foot && footSubject(solid, hub, hub.foot);
  if (!subject) return undefined;
  const { section, standOff } = viewer;
  const isShown = ({ point }: Hit) => !section || dot(subtract(point, section.point), section.normal) <= 0;
  const found = subject.points.filter((_, i, all) => i % Math.ceil(all.length / MOST_POINTS) === 0);
  const points = found.filter(isShown);
  if (found.length > 0 && points.length === 0) return undefined;

  const places = points.length > 0 ? points.map(({ point }) => point) : [hub.center];
  const center = scale(places.reduce(add), 1 / places.length);
  const size = Math.max(...places.map((place) => distance(place, center)));
  const radius = Math.max(ROOM_TO_GROW * size, LEAST_RADIUS * hub.radius);

  function isHidden({ point, normal }: Pick, from: Vec3): boolean {
    const toCamera = standOff < Infinity ? subtract(addScaled(center, from, standOff * radius), point) : from;
    const hit = solid.raycast(addScaled(point, normal, LIFT * radius), toCamera);
    return hit !== null && isShown(hit) && (standOff === Infinity || hit.distance < length(toCamera));
  }

  const areaOf = (seen: readonly Pick[], from: Vec3) =>
    seen.reduce((sum, { normal }) => sum + dot(normal, from), 0);
  const sides = SIDES.map((from) => {
    const facing = points.filter(({ normal }) => dot(normal, from) > 0);
    const bearing = 1 + BEARING_WEIGHT * dot(from, viewer.from);
    return { from, facing, merit: Math.sqrt(areaOf(facing, from)) * subject.outline(from) * bearing };
  }).sort((a, b) => b.merit - a.merit);

  // Hiding only lowers a side's merit, so no rays are cast for those that could not win even in plain view.
  let best = { from: viewer.from, hidden: 1, score: 0 };
  for (const { from, facing, merit } of sides) {
    if (merit <= best.score) break;
    const hidden =
      areaOf(
        facing.filter((point) => isHidden(point, from)),
        from,
      ) / areaOf(facing, from);
    const score = merit * (1 - hidden) ** HIDING_POWER;
    if (score > best.score) best = { from, hidden, score };
  }
  return { center, radius, from: best.from, hidden: best.hidden };
}

/** In radii of the frame: what lies this near its middle is the place itself, and does not hide it. */
const PLACE = 0.35;

/** The side nearest to the present one from which the middle of a ball is seen. Failing that, the least buried one. */
export function findOpenSide(solid: Solid, center: Vec3, radius: number, viewer: Viewer): Vec3 {
  const { min, max } = solid.bounds;
  const away = Math.min(viewer.standOff * radius, distance(min, max) + radius);
  const nearestFirst = SIDES.toSorted((a, b) => dot(b, viewer.from) - dot(a, viewer.from));
  let best = { from: viewer.from, depth: Infinity };
  for (const from of [normalize(viewer.from), ...nearestFirst]) {
    const camera = addScaled(center, from, away);
    if (solid.contains(camera)) continue;
    const hit = hitShown(solid, camera, scale(from, -1), viewer.section);
    const depth = away - (hit?.distance ?? away);
    if (depth < PLACE * radius) return from;
    if (depth < best.depth) best = { from, depth };
  }
  return best.from;
}
