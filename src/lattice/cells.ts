/**
 * The built-in unit cells, each as the beams within one closed unit cube. Sites take their names from the
 * order of the beams, and stored designs use those names: the order is part of the file format.
 */
import type { CellName, CustomCell } from '../design/design.ts';
import { add, AXES, distance, perAxis, type Vec3 } from '../math/vector.ts';
import { pointKey, siteKey } from './cell.ts';

type Segment = readonly [Vec3, Vec3];

/** Joins every two of the points that are a given distance apart. */
const joinAt = (length: number, points: readonly Vec3[]): Segment[] =>
  points.flatMap((a, i) =>
    points
      .slice(i + 1)
      .filter((b) => Math.abs(distance(a, b) - length) < 1e-9)
      .map((b): Segment => [a, b]),
  );

/** A point and its images under the symmetries of the cube. */
function orbit(point: Vec3): Vec3[] {
  const images = AXES.flatMap((turn) =>
    [1, 2].flatMap((stride) =>
      CORNERS.map((flip) => perAxis((axis) => Math.abs(flip[axis] - point[(turn + stride * axis) % 3]))),
    ),
  );
  return [...new Map(images.map((image) => [pointKey(image), image])).values()];
}

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => perAxis((axis) => (bits >> axis) & 1));
const FACE_CENTERS = orbit([0, 0.5, 0.5]);
const QUARTERS = orbit([0.25, 0.25, 0.25]);
const CENTER: Vec3 = [0.5, 0.5, 0.5];

const EDGES = joinAt(1, CORNERS);
const DIAGONALS = joinAt(Math.sqrt(3) / 2, [...CORNERS, CENTER]);
const OCTET = joinAt(Math.SQRT1_2, [...CORNERS, ...FACE_CENTERS]);
const BOND = Math.sqrt(3) / 4;
/** How much of each edge a regular truncation takes off a corner. */
const CUT = 1 / (2 + Math.SQRT2);

/** Posts on a chequerboard, at two heights, tied by beams that slope back toward the middle of each post. */
function reEntrant(): Segment[] {
  const grid = [0, 0.5, 1].flatMap((y) => [0, 0.5, 1].map((x): Vec3 => [x, y, 0]));
  const at = (foot: Vec3, z: number): Vec3 => add(foot, [0, 0, z]);
  const isWhole = ([x, y]: Vec3): boolean => Number.isInteger(x + y);
  const posts = grid.flatMap((foot): Segment[] =>
    isWhole(foot)
      ? [[at(foot, 1 / 8), at(foot, 7 / 8)]]
      : [
          [at(foot, 0), at(foot, 3 / 8)],
          [at(foot, 5 / 8), at(foot, 1)],
        ],
  );
  const ties = joinAt(0.5, grid)
    .map(([a, b]) => (isWhole(a) ? [a, b] : [b, a]))
    .flatMap(([whole, split]): Segment[] => [
      [at(whole, 1 / 8), at(split, 3 / 8)],
      [at(whole, 7 / 8), at(split, 5 / 8)],
    ]);
  return [...posts, ...ties];
}

/** Honeycombs, one above the other, with a post at every vertex. */
function hexTruss(): Segment[] {
  const layer = (z: number): Segment[] => [
    ...[0, 1].flatMap((y): Segment[] => {
      const path: Vec3[] = [
        [0, 0.5, z],
        [1 / 6, y, z],
        [0.5, y, z],
        [2 / 3, 0.5, z],
      ];
      return path.slice(1).map((point, i) => [path[i], point]);
    }),
    [
      [2 / 3, 0.5, z],
      [1, 0.5, z],
    ],
  ];
  const feet = new Map(
    layer(0)
      .flat()
      .map((foot) => [pointKey(foot), foot]),
  );
  return [
    ...layer(0),
    ...layer(1),
    ...[...feet.values()].map((foot): Segment => [foot, add(foot, [0, 0, 1])]),
  ];
}

const CELLS: Record<CellName, readonly Segment[]> = {
  cubic: EDGES,
  bcc: DIAGONALS,
  bccz: [...DIAGONALS, ...EDGES.filter(([a, b]) => a[2] !== b[2])],
  'bcc-cubic': [...DIAGONALS, ...EDGES],
  fcc: OCTET.filter(([a]) => CORNERS.includes(a)),
  octet: OCTET,
  octahedron: joinAt(Math.SQRT1_2, FACE_CENTERS),
  diamond: joinAt(BOND, [
    ...CORNERS,
    ...FACE_CENTERS,
    ...QUARTERS.filter(([x, y, z]) => (x + y + z) % 1 === 0.75),
  ]),
  fluorite: joinAt(BOND, [...CORNERS, ...FACE_CENTERS, ...QUARTERS]),
  kelvin: joinAt(Math.SQRT2 / 4, orbit([0, 0.25, 0.5])),
  'rhombic-dodecahedron': joinAt(BOND, [...FACE_CENTERS, ...QUARTERS]),
  cuboctahedron: joinAt(Math.SQRT1_2, orbit([0, 0, 0.5])),
  'truncated-cube': joinAt(1 - 2 * CUT, orbit([0, 0, CUT])),
  isotruss: [...DIAGONALS, ...EDGES, ...joinAt(0.5, [CENTER, ...FACE_CENTERS])],
  're-entrant': reEntrant(),
  'hex-truss': hexTruss(),
};

/** The ratio of the cell's sizes at which it has its regular form. */
export const cellProportions = (name: CellName): Vec3 =>
  name === 'hex-truss' ? [Math.sqrt(3), 1, 1] : [1, 1, 1];

/** A built-in cell in the form of a user's own. The hubs of the first site are a, a2, a3, and so on. */
export function customCellOf(name: CellName): CustomCell {
  const sites = new Map<string, string[]>();
  const hubs = new Map<string, CustomCell['hubs'][number]>();
  const idAt = (center: Vec3): string => {
    const known = hubs.get(pointKey(center));
    if (known) return known.id;
    const twins = sites.get(siteKey(center)) ?? [];
    const id = twins.length > 0 ? `${twins[0]}${twins.length + 1}` : String.fromCharCode(97 + sites.size);
    sites.set(siteKey(center), [...twins, id]);
    hubs.set(pointKey(center), { id, center });
    return id;
  };
  const beams = CELLS[name].map(([from, to]) => ({ from: idAt(from), to: idAt(to) }));
  return { hubs: [...hubs.values()], beams };
}
