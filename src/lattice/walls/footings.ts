/**
 * Ends a listed lattice on its walls. Where a beam's axis is one radius deep, it gets a hub that can have a foot, and
 * what lies deeper is left out. Stored designs hold only the walls, so these steps and their constants belong to the
 * file format.
 */
import type { Hub } from '../../design/design.ts';
import { PointGrid } from '../../math/point-grid.ts';
import { frameOf } from '../../math/rotation.ts';
import { searchRoot, type Trial } from '../../math/search.ts';
import { SHORTEST_EDGE } from '../../math/tolerance.ts';
import {
  addScaled,
  clamp,
  distance,
  dot,
  length,
  lerp,
  normalize,
  ORIGIN,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import type { GraphBeam } from '../graph.ts';
import { roomAmong, type Footing } from '../network.ts';
import type { Distance } from './convex.ts';
import { spansOfAny, wallDistance, type Walls } from './walls.ts';

/** A hub while the lattice is being fitted. */
export interface Node extends Hub {
  /** If it stands in a wall. */
  readonly stance?: Pick<Footing, 'normal' | 'sunk'>;
}

export interface NodeBeam extends Omit<GraphBeam, 'from' | 'to'> {
  readonly from: Node;
  readonly to: Node;
}

/** A generated lattice gives way to its walls. A graph is the user's own, and stays where it is. */
export interface Leeway {
  /** A hub that is no more than this above the depth of a foot, or below it, is moved there. */
  readonly above: number;
  readonly below: number;
}

/** The rest are in radii. A depth is found to this. */
const PRECISION = 1e-10;
/** A wall that a beam dips into for less than this may be missed. */
const SHORTEST_STEP = 0.25;
/** Beams of a generated lattice that land closer together than this share one hub. */
const CLOSEST_FEET = 3;
/** How much farther out than its sharp crease a foot's rim is taken to lie when it is sunk. */
const LEAST_RIM = 1.4;
/** A wall that falls away by more than this ends there, and sinking is no use. */
const DEEPEST_SINK = 0.8;
/** A wall is flat if it falls away by no more than this, as one whose corners were rounded to float32 does. */
const FLAT = 1e-3;
/** No foot spreads farther. */
const WIDEST_FOOT = 16;

/**
 * The sines of the flattest angles at which a generated beam may leave a wall: at all, as it would graze it all along;
 * and beside a steeper beam, whose foot it would leave no room.
 */
const FLATTEST = { alone: 0.2, beside: 0.4 };
/** The cosine between the normals of two footings that count as on one wall. */
export const SAME_WALL = 0.7;

/** How far a hub is above the depth of a foot, and the normal of the nearest wall. */
function heightOf(walls: Walls, { center, radius }: Omit<Hub, 'id'>, limit: number): Distance {
  const { distance, normal } = wallDistance(walls, center, limit + radius);
  return { distance: distance + radius, normal };
}

/**
 * How far the wall falls away under the rim of the least foot that the beams in these directions can have. A beam at
 * the angle θ to the wall meets it cot(θ / 2) radii from the hub.
 */
function dropAround(
  walls: Walls,
  { center, radius }: Hub,
  normal: Vec3,
  directions: readonly Vec3[],
): number {
  const [, u, v] = frameOf(normal, perpendicular(normal));
  const around = [0, 1, 2, 3, 4, 5, 6, 7].map((step) =>
    addScaled(scale(u, Math.cos((step * Math.PI) / 4)), v, Math.sin((step * Math.PI) / 4)),
  );
  const under = directions.map((direction) => {
    const along = addScaled(direction, normal, -dot(direction, normal));
    return scale(
      along,
      length(along) > 0 ? (1 + length(along)) / (dot(direction, normal) * length(along)) : 0,
    );
  });
  const top = addScaled(center, normal, radius);
  const drops = [...around, ...under].map((way) =>
    wallDistance(walls, addScaled(top, way, LEAST_RIM * radius), radius),
  );
  return Math.max(...drops.map((drop) => drop.distance));
}

/** The hub, sunk until the rim of its foot is buried. A beam that ends alone is only made longer. */
function sunkNode(walls: Walls, node: Node, neighbours: readonly Node[]): Node {
  const { stance, radius } = node;
  if (!stance) return node;
  const directions = neighbours.map(({ center }) => normalize(subtract(center, node.center)));
  const sunk = dropAround(walls, node, stance.normal, directions);
  if (!(sunk > FLAT * radius && sunk <= DEEPEST_SINK * radius)) return node;
  const [far] = neighbours;
  const height = dot(subtract(far.center, node.center), stance.normal) + far.radius - radius;
  const moved =
    neighbours.length === 1
      ? { ...node, ...hubAlong(node, far, -sunk / height) }
      : { ...node, center: addScaled(node.center, stance.normal, -sunk) };
  const isBuriedThere = moved.radius > 0 && heightOf(walls, moved, radius).distance <= 0;
  return isBuriedThere ? { ...moved, stance: { ...stance, sunk } } : node;
}

/** The hub moved to the depth of a foot, if it is near that. In a corner this takes a step for each wall. */
export function drawnToWall(walls: Walls, hub: Hub, { above, below }: Leeway): Node {
  const limit = Math.max(above, below) + hub.radius;
  let { center } = hub;
  for (let step = 0; step < 6; step++) {
    const { distance: height, normal } = heightOf(walls, { ...hub, center }, limit);
    if (Math.abs(height) <= PRECISION * hub.radius) return { ...hub, center, stance: { normal, sunk: 0 } };
    if (height > above || height < -below) break;
    center = addScaled(center, normal, -height);
  }
  return hub;
}

/** Where the beam from `start` is first one radius deep, as a share of its length. Undefined if it never is before `end`. */
function landingOf(walls: Walls, start: Node, end: Node): number | undefined {
  const span = distance(start.center, end.center);
  const { radius } = start;
  const heightAt = (along: number): number =>
    heightOf(walls, hubAlong(start, end, along / span), span).distance;
  const last = end.stance ? span - CLOSEST_FEET * radius : span;
  for (let along = 0; along <= last;) {
    const height = heightAt(along);
    if (height <= PRECISION * radius) {
      const search = { slope: 1, tolerance: PRECISION, narrowest: PRECISION / 100, mostSteps: 50 };
      const missAt = (at: number): number => -heightAt(at * radius) / radius;
      const { at } = searchRoot(missAt, { at: along / radius, miss: -height / radius }, search).at(
        -1,
      ) as Trial;
      return clamp((at * radius) / span, 0, 1);
    }
    if (along === last) break;
    along = Math.min(last, along + Math.max(height, SHORTEST_STEP * radius));
  }
  return undefined;
}

/** Whether a beam is wholly in the walls between two shares of its length. */
function isBuried(walls: Walls, a: Hub, b: Hub, from: number, to: number): boolean {
  const span = distance(a.center, b.center);
  for (let share = from; share < to;) {
    const { distance: height } = heightOf(walls, hubAlong(a, b, share), span);
    if (height > FLAT * a.radius) return false;
    share += Math.max(-height, SHORTEST_STEP * a.radius) / span;
  }
  return true;
}

/** The ball that a straight beam envelops there. */
const hubAlong = (a: Hub, b: Hub, share: number): Omit<Hub, 'id'> => ({
  center: lerp(a.center, b.center, share),
  radius: a.radius + share * (b.radius - a.radius),
});

const riseOf = ({ stance, center }: Node, far: Node): number =>
  stance ? dot(normalize(subtract(far.center, center)), stance.normal) : 1;

/** Of each hub that stands in a wall. */
function neighboursOf(beams: readonly NodeBeam[]): Map<Node, Node[]> {
  const neighbours = new Map<Node, Node[]>();
  for (const { from, to } of beams) {
    if (from.stance) neighbours.set(from, [...(neighbours.get(from) ?? []), to]);
    if (to.stance) neighbours.set(to, [...(neighbours.get(to) ?? []), from]);
  }
  return neighbours;
}

function withoutGrazing(beams: readonly NodeBeam[]): NodeBeam[] {
  const neighbours = neighboursOf(beams);
  const isSteep = (node: Node, far: Node): boolean => {
    const hasSteeper = neighbours.get(node)?.some((other) => riseOf(node, other) > FLATTEST.beside);
    return riseOf(node, far) > FLATTEST[hasSteeper ? 'beside' : 'alone'];
  };
  return beams.filter(({ from, to }) => isSteep(from, to) && isSteep(to, from));
}

/** Keeps the hubs that stand in walls, so that beams which land close together can share one. */
class Landings {
  private readonly grid: PointGrid;
  private readonly nodes: Node[] = [];

  constructor(unit: number) {
    this.grid = new PointGrid(unit);
  }

  add(node: Node): Node {
    return (this.nodes[this.grid.add(node.center)] = node);
  }

  /** The others on the same wall, the nearest first. */
  near(node: Node, within: number): Node[] {
    const { center, stance } = node;
    return this.grid
      .near(center, within)
      .map((index) => this.nodes[index])
      .filter(
        (other) =>
          other !== node && dot(other.stance?.normal ?? ORIGIN, stance?.normal ?? ORIGIN) > SAME_WALL,
      )
      .sort((a, b) => distance(a.center, center) - distance(b.center, center));
  }
}

/** `unit` is the usual length of a beam. Without leeway, the solid is the same as it would be with the whole beams. */
export function endOnWalls(
  walls: Walls,
  hubs: readonly Hub[],
  beams: readonly GraphBeam[],
  unit: number,
  leeway?: Leeway,
): NodeBeam[] {
  const nodes = hubs.map((hub) => drawnToWall(walls, hub, leeway ?? { above: 0, below: 0 }));
  const heights = nodes.map((node) => (node.stance ? 0 : heightOf(walls, node, unit).distance));
  const landings = new Landings(unit);
  for (const node of nodes) if (node.stance) landings.add(node);

  /** The hub in which a beam from `from` ends, on its way from `start` to `to`. */
  const endOf = (from: Node, start: Node, to: Node, share: number | undefined): Node => {
    if (share === undefined) return to;
    const hub = { id: `${from.id}>${to.id}`, ...hubAlong(start, to, share) };
    const end = { ...hub, stance: { normal: heightOf(walls, hub, hub.radius).normal, sunk: 0 } };
    return (leeway && landings.near(end, CLOSEST_FEET * end.radius).at(0)) ?? landings.add(end);
  };

  const piecesOf = (whole: NodeBeam, near: number, far: number): NodeBeam[] => {
    const { from: a, to: b } = whole;
    if (near <= 0 && far <= 0) {
      // It may still cross the core, from one wall to another.
      const middle = { id: '', ...hubAlong(a, b, 0.5) };
      if (heightOf(walls, middle, unit).distance <= middle.radius)
        return leeway || isBuried(walls, a, b, 0, 1) ? [] : [whole];
      const shares = [a, b].map((end) => landingOf(walls, middle, end));
      if (!leeway && ![a, b].every((end, i) => isBuried(walls, middle, end, shares[i] ?? 1, 1)))
        return [whole];
      return [{ ...whole, from: endOf(b, middle, a, shares[0]), to: endOf(a, middle, b, shares[1]) }];
    }
    const forth = near > 0 ? landingOf(walls, a, b) : 0;
    const back = far > 0 && forth !== undefined ? landingOf(walls, b, a) : 0;
    if (forth === undefined || back === undefined) return [whole];
    if (!leeway && !isBuried(walls, a, b, forth, 1 - back)) return [whole];
    return [
      ...(near > 0 ? [{ ...whole, to: endOf(a, a, b, forth) }] : []),
      ...(far > 0 ? [{ ...whole, from: endOf(b, b, a, back) }] : []),
    ];
  };

  const pieces = beams.flatMap((beam): NodeBeam[] => {
    const whole = { ...beam, from: nodes[beam.from], to: nodes[beam.to] };
    const [near, far] = [heights[beam.from], heights[beam.to]];
    const isClear = Math.min(near, unit) + Math.min(far, unit) > distance(whole.from.center, whole.to.center);
    return isClear || beam.midRadius !== undefined ? [whole] : piecesOf(whole, near, far);
  });
  // Sharing a hub can make two beams one, or leave one no length.
  const joined = new Set<string>();
  const ended = pieces.filter(({ from, to }) => {
    const spare = distance(from.center, to.center) - Math.abs(from.radius - to.radius);
    return (
      spare > SHORTEST_EDGE * to.radius &&
      joined.size < joined.add(JSON.stringify([from.id, to.id].sort())).size
    );
  });
  const kept = leeway ? withoutGrazing(ended) : ended;
  const fixed = new Set(leeway ? [] : nodes);
  const sunk = new Map(
    [...neighboursOf(kept)].map(([node, others]) => [
      node,
      fixed.has(node) ? node : sunkNode(walls, node, others),
    ]),
  );
  return kept.map((beam) => ({
    ...beam,
    from: sunk.get(beam.from) ?? beam.from,
    to: sunk.get(beam.to) ?? beam.to,
  }));
}

/** By the nodes' places in the list. A foot has room as far as its neighbours allow, and as the wall goes on under it. */
export function footingsOf(walls: Walls, nodes: readonly Node[], unit: number): Map<number, Footing> {
  const landings = new Landings(unit);
  for (const node of nodes) if (node.stance) landings.add(node);
  const footings = new Map<number, Footing>();
  nodes.forEach((node, key) => {
    const { center, radius, stance } = node;
    if (!stance) return;
    const widest = Math.min(WIDEST_FOOT * radius, unit);
    const under = addScaled(center, stance.normal, (1 - FLAT) * radius);
    const known = new Map<string, number>();
    let neighbours: Vec3[] | undefined;
    const roomToward = (direction: Vec3): number => {
      neighbours ??= landings.near(node, 2 * widest).map((other) => subtract(other.center, center));
      const room = Math.min(widest, roomAmong(neighbours, direction));
      const spans = spansOfAny([...walls.linings, ...walls.bodies], under, direction, [0, room]);
      return Math.min(room, spans.find(([enter, leave]) => enter.t <= 0 && leave.t >= 0)?.[1].t ?? 0);
    };
    const room = (direction: Vec3): number => {
      const name = direction.join();
      if (!known.has(name)) known.set(name, roomToward(direction));
      return known.get(name) as number;
    };
    footings.set(key, { ...stance, room, mayBorrowFrom: () => true });
  });
  return footings;
}
