/**
 * Trims a lattice to a part. Beams are cut where their axes leave it, the cut ends are tied to each other
 * along the surface, and whatever still dangles or floats is taken out. Stored designs hold only the part, so
 * these steps and their constants belong to the file format.
 */
import type { Hub, Part } from '../../design/design.ts';
import { DesignError } from '../../design/errors.ts';
import { filletExcess } from '../../hub/fit.ts';
import { makeStub, type Stub } from '../../hub/stub.ts';
import { closestOnSegments } from '../../math/segment.ts';
import { distance, dot, lerp, normalize, subtract, type Vec3 } from '../../math/vector.ts';
import type { GraphBeam } from '../graph.ts';
import { PointGrid } from '../../math/point-grid.ts';
import { regionOf, type Region } from './region.ts';

/** Hubs that have no radii yet, and the beams between them. */
export interface Sketch {
  readonly places: readonly Omit<Hub, 'radius'>[];
  readonly beams: readonly GraphBeam[];
}

/** In mean beam lengths: the shortest beam that is made, the longest tie, and the gap that a tie keeps from other beams. */
const [SHORTEST, LONGEST_TIE, CLEARANCE] = [0.42, 2.6, 0.27];
/** The cosine of the sharpest angle between a tie and another beam: about 48°. */
const SHARPEST = 0.67;
/** A piece with a smaller share of the largest one's hubs is a floating bit, not a body of the part. */
const SMALLEST_PIECE = 0.05;

/** With fitted ties: the size of fillet for which a new beam leaves room, and its gap from other beams, in radii. */
const [LEAST_SIZE, LEAST_GAP] = [0.1, 0.5];

/** How thick the beams will be, which fitted ties go by. */
export interface Gauge {
  radiusAt(center: Vec3): number;
  /** Of a beam between hubs of these radii. */
  midRadius(one: number, two: number): number | undefined;
}

interface Node {
  readonly id: string;
  readonly center: Vec3;
  /** To each neighbour, with the beam's direction in the regular cell. */
  readonly links: Map<Node, Vec3 | undefined>;
}

function join(a: Node, b: Node, nominal?: Vec3): void {
  a.links.set(b, nominal);
  b.links.set(a, nominal && [-nominal[0], -nominal[1], -nominal[2]]);
}

const direction = (from: Node, to: Node): Vec3 => normalize(subtract(to.center, from.center));
const hasRoom = (node: Node, toward: Node): boolean =>
  [...node.links.keys()].every((other) => dot(direction(node, other), direction(node, toward)) < SHARPEST);

/** A beam that is not one of the whole lattice's, and the direction in the regular cell of the one that it stands for. */
type Made = readonly [inner: Node, end: Node, nominal?: Vec3];

/** Whether a beam may be made between two nodes. */
type Test = (a: Node, b: Node) => boolean;

/** The nodes that remain, of those the ones that lost a beam or end one on the surface, and the beams to those. */
function trim(
  { places, beams }: Sketch,
  region: Region,
  unit: number,
): { nodes: Node[]; rim: Node[]; made: Made[] } {
  const nodes = places.map((place): Node => ({ ...place, links: new Map() }));
  const cuts: { inner: Node; outer: Node; point: Vec3; nominal?: Vec3 }[] = [];
  for (const { from, to, nominal } of beams) {
    const [a, b] = [nodes[from], nodes[to]];
    const spans = region(a.center, b.center);
    const [first, last] = [spans.at(0), spans.at(-1)];
    if (first?.[0] === 0 && first[1] === 1) {
      join(a, b, nominal);
      continue;
    }
    if (first?.[0] === 0)
      cuts.push({ inner: a, outer: b, point: lerp(a.center, b.center, first[1]), nominal });
    if (last?.[1] === 1) {
      cuts.push({
        inner: b,
        outer: a,
        point: lerp(a.center, b.center, last[0]),
        nominal: nominal && [-nominal[0], -nominal[1], -nominal[2]],
      });
    }
  }

  // A cut end that would crowd a node, or another end, goes to that one instead.
  const grid = new PointGrid(2 * SHORTEST * unit);
  const rim: Node[] = [];
  const made: Made[] = [];
  const addToRim = (node: Node): Node => (rim[grid.add(node.center)] = node);
  const isStump = ({ inner, point }: (typeof cuts)[number]): boolean =>
    distance(inner.center, point) < SHORTEST * unit;
  new Set(cuts.filter(isStump).map(({ inner }) => inner)).forEach(addToRim);
  for (const { inner, outer, point, nominal } of cuts.filter((cut) => !isStump(cut))) {
    const near = grid.near(point, SHORTEST * unit).at(0);
    if (near === undefined) {
      const end = addToRim({ id: `${inner.id}>${outer.id}`, center: point, links: new Map() });
      nodes.push(end);
      made.push([inner, end, nominal]);
      join(inner, end, nominal);
    } else if (rim[near] !== inner && canJoin(inner, rim[near], region, unit)) {
      made.push([inner, rim[near], nominal]);
      join(inner, rim[near], nominal);
    }
  }
  return { nodes, rim, made };
}

/** Whether a new beam would be long enough, within the part, and at an open angle to those at its ends. */
function canJoin(a: Node, b: Node, region: Region, unit: number): boolean {
  if (distance(a.center, b.center) < SHORTEST * unit || !hasRoom(a, b) || !hasRoom(b, a)) return false;
  const span = region(a.center, b.center).at(0);
  return span !== undefined && span[1] - span[0] > 0.999;
}

/** Tests whether a beam's axis stays farther than `gap` from those of the beams that share no node with it. */
function clearanceTest(nodes: readonly Node[], unit: number, gap: (a: Node, b: Node) => number): Test {
  const grid = new PointGrid(LONGEST_TIE * unit);
  const present = nodes.filter(({ links }) => links.size > 0);
  for (const { center } of present) grid.add(center);
  return (a, b) => {
    const least = gap(a, b);
    return grid.near(lerp(a.center, b.center, 0.5), LONGEST_TIE * unit).every((index) =>
      [...present[index].links.keys()].every((d) => {
        const c = present[index];
        if (c === a || c === b || d === a || d === b) return true;
        const [s, t] = closestOnSegments(a.center, b.center, c.center, d.center);
        return distance(lerp(a.center, b.center, s), lerp(c.center, d.center, t)) > least;
      }),
    );
  };
}

/** Tests whether a beam leaves room for a fillet with each beam at its ends, and touches no other. */
function fitTest(nodes: readonly Node[], unit: number, gauge: Gauge): Test {
  const stubOf = (from: Node, to: Node): Stub | string => {
    const [near, far] = [gauge.radiusAt(from.center), gauge.radiusAt(to.center)];
    return makeStub(subtract(to.center, from.center), near, far, gauge.midRadius(near, far));
  };
  const fitsAt = (node: Node, toward: Node): boolean => {
    const one = stubOf(node, toward);
    if (typeof one === 'string') return false;
    return [...node.links.keys()].every((other) => {
      const two = stubOf(node, other);
      return (
        typeof two !== 'string' &&
        Math.max(filletExcess(one, two, LEAST_SIZE), filletExcess(two, one, LEAST_SIZE)) <= 0
      );
    });
  };
  const isClear = clearanceTest(nodes, unit, (a, b) => {
    const radius = Math.max(gauge.radiusAt(a.center), gauge.radiusAt(b.center));
    return Math.max(
      CLEARANCE * unit,
      (2 + LEAST_GAP) * Math.max(radius, gauge.midRadius(radius, radius) ?? 0),
    );
  });
  return (a, b) => fitsAt(a, b) && fitsAt(b, a) && isClear(a, b);
}

/** Makes the cut beams anew, as far as they fit. Returns the nodes that lose one. */
function refit(made: readonly Made[], fits: Test): Node[] {
  for (const [inner, end] of made) {
    inner.links.delete(end);
    end.links.delete(inner);
  }
  return made.flatMap(([inner, end, nominal]) => {
    if (!fits(inner, end)) return inner;
    join(inner, end, nominal);
    return [];
  });
}

function tie(rim: readonly Node[], region: Region, unit: number, isAllowed: Test): void {
  const rimGrid = new PointGrid(LONGEST_TIE * unit);
  const ends = rim.filter(({ links }) => links.size > 0);
  const pairs = ends.flatMap((b) => {
    const earlier = rimGrid.near(b.center, LONGEST_TIE * unit);
    rimGrid.add(b.center);
    // Rounding makes ties that are equal by symmetry keep their order.
    return earlier.map((index) => ({
      a: ends[index],
      b,
      length: Math.round((1e6 * distance(ends[index].center, b.center)) / unit),
    }));
  });
  const loose = new Set(ends.filter(({ links }) => links.size <= 2));
  for (const { a, b } of pairs.sort((one, two) => one.length - two.length)) {
    const wanted = [a, b].some((end) => loose.has(end) && end.links.size < 4);
    if (wanted && canJoin(a, b, region, unit) && isAllowed(a, b)) join(a, b);
  }
}

/** The nodes that are left once dead ends and floating bits are gone. */
function prune(nodes: readonly Node[]): Node[] {
  const deadEnds = nodes.filter(({ links }) => links.size === 1);
  for (const node of deadEnds) {
    for (const other of node.links.keys())
      if (other.links.delete(node) && other.links.size === 1) deadEnds.push(other);
    node.links.clear();
  }
  const pieces = new Map<Node, Set<Node>>();
  let largest = 0;
  for (const start of nodes) {
    if (pieces.has(start) || start.links.size === 0) continue;
    const piece = new Set([start]);
    for (const node of piece) {
      pieces.set(node, piece);
      for (const other of node.links.keys()) piece.add(other);
    }
    largest = Math.max(largest, piece.size);
  }
  return nodes.filter((node) => (pieces.get(node)?.size ?? 0) > SMALLEST_PIECE * largest);
}

/** With a gauge, a cut beam or a tie is made only where it has room. */
export function fillPart(sketch: Sketch, part: Part, gauge?: Gauge): Sketch {
  const region = regionOf(part);
  const lengths = sketch.beams.map(({ from, to }) =>
    distance(sketch.places[from].center, sketch.places[to].center),
  );
  const unit = lengths.reduce((sum, length) => sum + length, 0) / Math.max(1, lengths.length);
  const { nodes, rim, made } = trim(sketch, region, unit);
  const isAllowed = gauge ? fitTest(nodes, unit, gauge) : clearanceTest(nodes, unit, () => CLEARANCE * unit);
  tie(gauge ? [...new Set([...rim, ...refit(made, isAllowed)])] : rim, region, unit, isAllowed);
  const kept = prune(nodes);
  if (kept.length === 0)
    throw new DesignError(
      'lattice.part',
      'is too small or too thin for this cell: no beams are left. Use a smaller cell',
    );
  const indices = new Map(kept.map((node, index) => [node, index]));
  return {
    places: kept.map(({ id, center }) => ({ id, center })),
    beams: kept.flatMap(({ links }, from) =>
      [...links]
        .map(([node, nominal]) => ({ from, to: indices.get(node) as number, nominal }))
        .filter(({ to }) => to > from),
    ),
  };
}
