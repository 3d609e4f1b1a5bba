/**
 * The outside of a union of any number of closed meshes, in one pass. Its cost goes with the triangles that are not
 * known to be buried, and only those that cross another are changed.
 *
 * Between two nodes, a line of the arrangement is outside all bodies or it is not. At each node it is plain which of
 * the stretches that leave it lie on the outer side of the bodies that meet there. If a node shows, so do those
 * stretches, and the nodes at their other ends. So nodes are joined by stretches that are outer at both ends, and a
 * group is hidden as soon as one outer stretch leads to an inner end or to a buried triangle. A group that
 * remains crosses no surface, so one point tells whether some body swallows it whole.
 */
import { NumberSets } from '../../math/disjoint-sets.ts';
import { doubled, Triples } from '../../math/storage.ts';
import { lerp } from '../../math/vector.ts';
import { Arrangement, NONE } from './arrangement.ts';
import { Outlines } from './outlines.ts';
import {
  bodyFinder,
  BURIED,
  CAP,
  CLEAR,
  Contradiction,
  UNKNOWN,
  type Operands,
  type Shaken,
} from './operands.ts';

export interface Outside extends Shaken {
  /** For each triangle, the one that it is, or is a part of. */
  readonly sources: Uint32Array;
  /** For each triangle: 1 if rounding to float32 may have spoilt it. No two others cross. */
  readonly isSuspect: Uint8Array;
}

/** One false step would hide a whole surface. So a hidden group with this many uncut triangles is asked after. */
const LARGE_GROUP = 32;

/** Room is made at first for this many times the triangles that may show. What is not used takes no memory. */
const ROOM = 2;

interface Groups {
  /** For each node, the one that stands for its group. */
  readonly groups: Uint32Array;
  /** By that node. */
  readonly isHidden: Uint8Array;
}

function groupNodes(arrangement: Arrangement): Groups {
  const { operands, stops, segments, ends, piercings, vertexCount, nodeCount } = arrangement;
  const { triangles, states } = operands;
  const sets = new NumberSets(nodeCount);
  const isHidden = new Uint8Array(nodeCount);
  const follow = (start: number, first: number, end: number): void => {
    let node = start;
    let leavesOutside = true;
    for (let stop = first; ; stop = stops.next(stop)) {
      const next = stop === NONE ? end : stops.node(stop);
      const arrivesOutside = stop === NONE || stops.enters(stop);
      if (leavesOutside && arrivesOutside) sets.join(node, next);
      else if (leavesOutside || arrivesOutside) isHidden[leavesOutside ? node : next] = 1;
      if (stop === NONE) return;
      node = next;
      leavesOutside = !arrivesOutside;
    }
  };
  for (let t = 0; t < states.length; t++) {
    for (let i = 2, j = 0; j < 3; i = j++) {
      const u = triangles[3 * t + i];
      const v = triangles[3 * t + j];
      if (states[t] === BURIED) isHidden[u] = 1;
      else if (states[t] !== CAP && u < v) follow(u, arrangement.firstStop(u, v), v);
    }
  }
  for (let at = 0; at < 3 * segments.count; at += 3)
    follow(ends.array[at], segments.array[at + 2], ends.array[at + 1]);
  for (let i = 0; i < piercings.count; i++)
    if (piercings.array[3 * i + 1] !== 2) isHidden[vertexCount + i] = 1;
  const groups = sets.roots();
  for (let node = 0; node < nodeCount; node++) if (isHidden[node]) isHidden[groups[node]] = 1;
  return { groups, isHidden };
}

/** For each group that is not hidden, the bodies on which the node that stands for it lies. */
function bodiesAtRoots(arrangement: Arrangement, { groups, isHidden }: Groups): Map<number, Set<number>> {
  const { operands, bodies, stops, segments, ends } = arrangement;
  const found = new Map<number, Set<number>>();
  const note = (node: number, t: number): void => {
    if (groups[node] === node && !isHidden[node])
      found.set(node, (found.get(node) ?? new Set<number>()).add(bodies[t]));
  };
  for (let corner = 0; corner < operands.triangles.length; corner++)
    note(operands.triangles[corner], (corner / 3) | 0);
  for (let at = 0; at < 3 * segments.count; at += 3) {
    for (let i = 0; i < 2; i++) {
      const t = segments.array[at + i];
      note(ends.array[at], t);
      note(ends.array[at + 1], t);
      for (let stop = segments.array[at + 2]; stop !== NONE; stop = stops.next(stop))
        note(stops.node(stop), t);
    }
  }
  return found;
}

/** The triangles that show, by their nodes, and for each the one that it is a part of. */
function facesOf(arrangement: Arrangement): { corners: Uint32Array; sources: Uint32Array } {
  const { operands, bodies, cutStarts, nodeCount } = arrangement;
  const { triangles, states } = operands;
  const { groups, isHidden } = groupNodes(arrangement);
  const isInBody = bodyFinder(operands);
  for (const [root, own] of bodiesAtRoots(arrangement, { groups, isHidden }))
    if (isInBody(arrangement.point(root), own)) isHidden[root] = 1;

  const room = states.reduce((count, state) => count + Number(state === UNKNOWN || state === CLEAR), 1024);
  const faces = new Triples(Uint32Array, ROOM * room);
  let sources = new Uint32Array(ROOM * room);
  const outlines = new Outlines(arrangement, (node) => !isHidden[groups[node]]);
  const uncutCounts = new Uint8Array(nodeCount);
  for (let t = 0; t < states.length; t++) {
    if (states[t] === BURIED || states[t] === CAP) continue;
    const group = groups[triangles[3 * t]];
    const before = faces.count;
    if (cutStarts[t + 1] > cutStarts[t]) outlines.triangulate(t, faces);
    else if (!isHidden[group]) faces.add(triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]);
    else if (uncutCounts[group] < LARGE_GROUP && ++uncutCounts[group] === LARGE_GROUP) {
      const [a, b, c] = [0, 1, 2].map((i) => arrangement.point(triangles[3 * t + i]));
      const middle = lerp(lerp(a, b, 0.5), c, 1 / 3);
      if (!isInBody(middle, new Set([bodies[t]]))) throw new Contradiction(middle);
    }
    while (sources.length < faces.count) sources = doubled(sources);
    for (let face = before; face < faces.count; face++) sources[face] = t;
  }
  return { corners: faces.all(), sources: sources.subarray(0, faces.count) };
}

/** Throws a `Contradiction` in the rare case that rounding misleads it. Another shake then makes other choices. */
export function outsideOf(operands: Operands): Outside {
  const arrangement = new Arrangement(operands);
  const { corners, sources } = facesOf(arrangement);
  const numbers = new Int32Array(arrangement.nodeCount).fill(NONE);
  let count = 0;
  for (let at = 0; at < corners.length; at++) {
    if (numbers[corners[at]] === NONE) numbers[corners[at]] = count++;
    corners[at] = numbers[corners[at]];
  }
  const [points, positions] = [new Float64Array(3 * count), new Float32Array(3 * count)];
  for (let node = 0; node < numbers.length; node++) {
    for (let axis = 0; axis < 3 && numbers[node] !== NONE; axis++) {
      const at = 3 * numbers[node] + axis;
      points[at] = arrangement.coordinate(node, axis);
      positions[at] = node < arrangement.vertexCount ? operands.positions[3 * node + axis] : points[at];
    }
  }
  const isSuspect = new Uint8Array(sources.length);
  for (let t = 0; t < sources.length; t++) isSuspect[t] = arrangement.isClose[sources[t]];
  return { points, positions, triangles: corners, sources, isSuspect };
}
