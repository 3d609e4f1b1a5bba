/**
 * The volume within shells that overlap. Each triangle is cut up where other shells meet it, and a piece counts only
 * if it has the inside on one face and the outside on the other. A shell that crosses itself is not cut.
 */
import type { Part } from '../../design/design.ts';
import { BoxTree, growBox } from '../../math/box-tree.ts';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import { areaNormal, meshCrossings } from '../walls/triangles.ts';
import { edgeRings, isPaired, sheetsOf } from '../../math/edge-rings.ts';
import { memoizeByMesh, meshBox } from './box.ts';
import {
  coneVolume,
  outwardMesh,
  partVolume,
  treeOf,
  triangleOf,
  type PartMesh,
  type Triangle,
} from './shape.ts';

/** As a share of the coordinates: the rounding of doubles, with room to spare. */
const ROUNDING = 1e-14;

/**
 * Faces this near, as a share of the coordinates, coincide: it is above the rounding of a file's numbers. Such faces
 * cross along a line that doubles cannot place, so each would be cut elsewhere, and the strip between the two cuts would
 * count twice or not at all, with the whole cone under it. So they are judged in pairs, and never cut where they cross.
 */
const COINCIDENT = 2e-7;

/** Convex; with two corners, a segment. */
type Polygon = readonly Vec3[];

/** What lies strictly over a plane and strictly under it, each closed by the corners that lie `on` it. */
function split(polygon: Polygon, origin: Vec3, normal: Vec3, slack: number) {
  const heights = polygon.map((corner) => dot(subtract(corner, origin), normal));
  const signs = heights.map((height) => (Math.abs(height) > slack ? Math.sign(height) : 0));
  const [over, under, on]: Vec3[][] = [[], [], []];
  const addToAll = (point: Vec3) => [over, under, on].forEach((list) => list.push(point));
  polygon.forEach((corner, i) => {
    const j = (i + 1) % polygon.length;
    if (signs[i] === 0) addToAll(corner);
    else (signs[i] > 0 ? over : under).push(corner);
    if (signs[i] * signs[j] < 0 && (polygon.length > 2 || i === 0))
      addToAll(lerp(corner, polygon[j], heights[i] / (heights[i] - heights[j])));
  });
  return { over: signs.includes(1) ? over : [], under: signs.includes(-1) ? under : [], on };
}

/** Pieces of a polygon that none of the segments in its plane runs through. */
function piecesOf(whole: Polygon, normal: Vec3, segments: readonly Polygon[], slack: number): Polygon[] {
  const pieces: Polygon[] = [];
  const pending = [{ polygon: whole, cuts: segments }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { polygon } = next;
    const cuts = next.cuts.filter(([a, b]) => distance(a, b) > slack);
    if (cuts.length === 0) {
      pieces.push(polygon);
      continue;
    }
    // Neighbours come in a row, so the middle one tends to halve the rest.
    const [[a, b]] = cuts.splice(cuts.length >> 1, 1);
    const across = normalize(cross(normal, subtract(b, a)));
    const halves = split(polygon, a, across, slack);
    const parted = cuts.map((cut) => split(cut, a, across, slack));
    for (const side of ['over', 'under'] as const)
      if (halves[side].length > 0)
        pending.push({
          polygon: halves[side],
          cuts: parted.map((cut) => cut[side]).filter((cut) => cut.length > 0),
        });
  }
  return pieces;
}

function liesOn(triangle: Triangle, other: Triangle, gap: number): boolean {
  const normal = areaNormal(other);
  const room = gap * length(normal);
  return triangle.every((corner) => Math.abs(dot(subtract(corner, other[0]), normal)) < room);
}

/** The same either way round, so that two faces cannot disagree. */
const coincide = (one: Triangle, two: Triangle, gap: number): boolean =>
  liesOn(one, two, gap) || liesOn(two, one, gap);

/** The part of a segment in the triangle's plane that lies within the triangle. */
function clip(segment: Polygon, triangle: Triangle, normal: Vec3, slack: number): Polygon | undefined {
  for (let i = 0; i < 3 && segment.length === 2; i++) {
    const inward = normalize(cross(normal, subtract(triangle[(i + 1) % 3], triangle[i])));
    const { over, under } = split(segment, triangle[i], inward, slack);
    if (under.length > 0) segment = over;
  }
  return segment.length === 2 ? segment : undefined;
}

export interface Shells {
  /** Of all that the surface winds round more often outward than inward. */
  readonly volume: number;
  /** How many have a face with solid twice over behind it. */
  readonly overlapping: number;
  /** How many face inward where there is nothing to hollow. */
  readonly stray: number;
  /** How many face inward within solid. */
  readonly cavities: number;
}

/** Calls `visit` for each triangle that comes within `gap` of triangles of other sheets. */
function visitNeighbours(
  mesh: PartMesh,
  sheetOf: Uint32Array,
  sheetCount: number,
  gap: number,
  visit: (t: number, others: number[]) => void,
): void {
  const { tree, rounding } = treeOf(mesh);
  const sheetBoxes = new Float32Array(6 * sheetCount).map((_, i) => (i % 6 < 3 ? Infinity : -Infinity));
  sheetOf.forEach((sheet, t) => growBox(sheetBoxes, 6 * sheet, tree.boxes, 6 * t));
  const sheetTree = new BoxTree(sheetBoxes);
  const query = new Float32Array(6);
  sheetOf.forEach((sheet, t) => {
    for (let i = 0; i < 6; i++) query[i] = tree.boxes[6 * t + i] + (i < 3 ? -1 : 1) * (gap + rounding);
    // Most triangles are far from any other sheet, which the small tree tells sooner.
    if (sheetTree.search(query).length < 2) return;
    const others = tree.search(query).filter((other) => sheetOf[other] !== sheet);
    if (others.length > 0) visit(t, others);
  });
}

/** Of a closed mesh that faces outward. */
function findShells(mesh: PartMesh): Shells {
  const { min, max } = meshBox(mesh);
  const size = Math.max(distance(min, max), length(min), length(max));
  const [slack, gap] = [ROUNDING * size, COINCIDENT * size];
  const rings = edgeRings(mesh);
  const sheets = sheetsOf(rings);
  const sheetOf = new Uint32Array(rings.length / 3);
  sheets.forEach((sheet, index) => sheet.forEach((t) => (sheetOf[t] = index)));
  const [areas, cones] = [new Float64Array(sheetOf.length), new Float64Array(sheetOf.length)];
  for (let t = 0; t < sheetOf.length; t++) {
    const triangle = triangleOf(mesh, t);
    areas[t] = length(areaNormal(triangle)) / 2;
    cones[t] = coneVolume(triangle, min);
  }
  const volumeOf = (triangles: readonly number[]): number => triangles.reduce((sum, t) => sum + cones[t], 0);

  const cuts = new Map<number, Polygon[]>();
  visitNeighbours(mesh, sheetOf, sheets.length, gap, (t, others) => {
    if (areas[t] === 0) return;
    const triangle = triangleOf(mesh, t);
    const normal = normalize(areaNormal(triangle));
    const onPlane = (point: Vec3) => addScaled(point, normal, -dot(subtract(point, triangle[0]), normal));
    const segments: (Polygon | undefined)[] = [];
    let isCovered = false;
    for (const other of others.map((each) => triangleOf(mesh, each))) {
      const lines = coincide(triangle, other, gap)
        ? other.map((corner, i) => [onPlane(corner), onPlane(other[(i + 1) % 3])])
        : [split(other, triangle[0], normal, slack).on];
      isCovered ||= lines.length > 1;
      segments.push(...lines.map((line) => clip(line, triangle, normal, slack)));
    }
    const within = segments.filter((segment) => segment !== undefined);
    if (isCovered || within.length > 0) cuts.set(t, within);
  });

  const coneOf = (polygon: Polygon): number => {
    let sum = 0;
    for (let i = 2; i < polygon.length; i++) sum += coneVolume([polygon[0], polygon[i - 1], polygon[i]], min);
    return sum;
  };
  const [overlapping, stray] = [new Set<number>(), new Set<number>()];
  /** Faces that coincide share the step from outside to inside. */
  const shareOf = (polygon: Polygon, triangle: Triangle, normal: Vec3, sheet: number): number => {
    let [behind, before] = [0, 0];
    const middle = scale(polygon.reduce(add), 1 / polygon.length);
    for (const { t, way, triangle: other } of meshCrossings(mesh, middle, normal, 2 * gap)) {
      const isHere = Math.abs(t) <= slack || (Math.abs(t) < 2 * gap && coincide(triangle, other, gap));
      if (t < 0 && !isHere) behind += way;
      if (t < 0 || isHere) before += way;
    }
    if (behind > 1) overlapping.add(sheet);
    if (before < 0) stray.add(sheet);
    return behind === before ? 0 : (Number(behind > 0) - Number(before > 0)) / (behind - before);
  };

  let volume = 0;
  // A triangle of no area is never cut, so it must not carry a patch across a cut.
  const hasArea = (t: number): boolean => areas[t] > slack * distance(min, max);
  for (const patch of sheetsOf(rings, (t) => !cuts.has(t) && hasArea(t))) {
    const t = patch.reduce((best, each) => (areas[each] > areas[best] ? each : best));
    if (!hasArea(t)) continue;
    const triangle = triangleOf(mesh, t);
    const normal = normalize(areaNormal(triangle));
    const segments = cuts.get(t);
    if (segments)
      for (const piece of piecesOf(triangle, normal, segments, slack))
        volume += shareOf(piece, triangle, normal, sheetOf[t]) * coneOf(piece);
    else volume += shareOf(triangle, triangle, normal, sheetOf[t]) * volumeOf(patch);
  }
  const inward = sheets.map((sheet) => volumeOf(sheet) < -slack * distance(min, max) ** 2);
  // The outward shell that a stray one cuts into borders on the same space.
  const strays = stray.size && Math.max(1, [...stray].filter((index) => inward[index]).length);
  const cavities = sheets.filter(
    (sheet, index) =>
      inward[index] &&
      !stray.has(index) &&
      sheet.every((t) => [0, 1, 2].every((corner) => isPaired(rings, 3 * t + corner))),
  );
  return { volume, overlapping: overlapping.size, stray: strays, cavities: cavities.length };
}

export const shellsOf = memoizeByMesh(findShells);

/** As `partVolume`, but an overlap counts once. */
export const enclosedVolume = (part: Part): number =>
  part.kind === 'mesh' && part.inside ? shellsOf(outwardMesh('lattice.part', part)).volume : partVolume(part);
