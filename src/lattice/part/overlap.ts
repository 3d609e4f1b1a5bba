/**
 * The volume within shells that overlap. Each triangle is cut up where other shells meet it, and a piece counts only
 * if it has the inside on one face and the outside on the other. A shell that crosses itself is not cut.
 */
import type { Part } from '../../design/design.ts';
import { memoize } from '../../math/storage.ts';
import {
  add,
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
import { edgeRings, isPaired, sheetsOf } from './edges.ts';
import { outwardMesh, partBox, partVolume, treeOf, triangleOf, type PartMesh } from './shape.ts';

/**
 * Faces this near, as a share of the coordinates, coincide. It is above the rounding of doubles, and far below that of a
 * part's nine digits: two faces about this far apart could disagree on whether they coincide.
 */
const COINCIDENT = 1e-14;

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

/** Where another triangle meets this one. One in the same plane gives nothing: the faces that end it do. */
function meeting(triangle: Polygon, normal: Vec3, other: Polygon, slack: number): Polygon | undefined {
  let segment = split(other, triangle[0], normal, slack).on;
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

/** Of a closed mesh that faces outward. */
export const shellsOf = memoize((mesh: PartMesh): Shells => {
  const { min, max } = partBox({ kind: 'mesh', ...mesh });
  const slack = COINCIDENT * Math.max(distance(min, max), length(min), length(max));
  const rings = edgeRings(mesh);
  const sheets = sheetsOf(rings);
  const sheetOf = new Uint32Array(rings.length / 3);
  sheets.forEach((sheet, index) => sheet.forEach((t) => (sheetOf[t] = index)));

  const { tree, rounding } = treeOf(mesh);
  const query = new Float32Array(6);
  const cuts = new Map<number, Polygon[]>();
  for (let t = 0; t < sheetOf.length; t++) {
    for (let i = 0; i < 6; i++) query[i] = tree.boxes[6 * t + i] + (i < 3 ? -rounding : rounding);
    const others = tree.search(query).filter((other) => sheetOf[other] !== sheetOf[t]);
    if (others.length === 0) continue;
    const triangle = triangleOf(mesh, t);
    if (length(areaNormal(triangle)) === 0) continue;
    const normal = normalize(areaNormal(triangle));
    const segments = others
      .map((other) => meeting(triangle, normal, triangleOf(mesh, other), slack))
      .filter((segment) => segment !== undefined);
    if (segments.length > 0) cuts.set(t, segments);
  }

  const coneOf = (polygon: Polygon): number => {
    let sum = 0;
    for (let i = 2; i < polygon.length; i++)
      sum += dot(subtract(polygon[0], min), areaNormal([polygon[0], polygon[i - 1], polygon[i]]));
    return sum / 6;
  };
  const [overlapping, stray] = [new Set<number>(), new Set<number>()];
  /** Faces that coincide share the step from outside to inside. */
  const shareOf = (polygon: Polygon, normal: Vec3, sheet: number): number => {
    let [behind, before] = [0, 0];
    for (const { t, way } of meshCrossings(mesh, scale(polygon.reduce(add), 1 / polygon.length), normal)) {
      if (t < -slack) behind += way;
      if (t <= slack) before += way;
    }
    if (behind > 1) overlapping.add(sheet);
    if (before < 0) stray.add(sheet);
    return behind === before ? 0 : (Number(behind > 0) - Number(before > 0)) / (behind - before);
  };

  let volume = 0;
  const areaOf = (t: number): number => length(areaNormal(triangleOf(mesh, t)));
  // A triangle of no area is never cut, so it must not carry a patch across a cut.
  const areas = Float64Array.from(sheetOf, (_, t) => areaOf(t));
  const hasArea = (t: number): boolean => areas[t] > slack * distance(min, max);
  for (const patch of sheetsOf(rings, (t) => !cuts.has(t) && hasArea(t))) {
    const t = patch.reduce((best, each) => (areas[each] > areas[best] ? each : best));
    if (!hasArea(t)) continue;
    const triangle = triangleOf(mesh, t);
    const normal = normalize(areaNormal(triangle));
    const segments = cuts.get(t);
    if (segments)
      for (const piece of piecesOf(triangle, normal, segments, slack))
        volume += shareOf(piece, normal, sheetOf[t]) * coneOf(piece);
    else
      volume +=
        shareOf(triangle, normal, sheetOf[t]) *
        patch.reduce((sum, each) => sum + coneOf(triangleOf(mesh, each)), 0);
  }
  const inward = sheets.map(
    (sheet) =>
      sheet.reduce((sum, t) => sum + coneOf(triangleOf(mesh, t)), 0) < -slack * distance(min, max) ** 2,
  );
  // The outward shell that a stray one cuts into borders on the same space.
  const strays = stray.size && Math.max(1, [...stray].filter((index) => inward[index]).length);
  const cavities = sheets.filter(
    (sheet, index) =>
      inward[index] &&
      !stray.has(index) &&
      sheet.every((t) => [0, 1, 2].every((corner) => isPaired(rings, 3 * t + corner))),
  );
  return { volume, overlapping: overlapping.size, stray: strays, cavities: cavities.length };
});

/** As `partVolume`, but an overlap counts once. */
export const enclosedVolume = (part: Part): number =>
  part.kind === 'mesh' && part.inside ? shellsOf(outwardMesh('lattice.part', part)).volume : partVolume(part);
