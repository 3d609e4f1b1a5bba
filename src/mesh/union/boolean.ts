/** The booleans of a union: its bodies with each other, and what they give with the walls. */
import { boundTriangle, BoxTree, growBox, triangleBoxes } from '../../math/box-tree.ts';
import { joined } from '../../math/storage.ts';
import { CLEAR, marginOf, shaken, type Shaken } from '../boolean/operands.ts';
import { outsideOf } from '../boolean/outside.ts';
import { pointOf, type Triangles } from '../triangles.ts';
import { componentsOf, meanThickness, onlyComponents, type Component } from './components.ts';
import type { Cores } from './cores.ts';
import type { Shaded } from './manifold.ts';
import type { Soup } from './soup.ts';
import { read } from './surface.ts';

export interface Labelled extends Triangles {
  /** For each triangle, twice some number, plus one on a lid. */
  readonly labels: Uint32Array;
}

/** The numbers in its labels are those of the bodies. */
export interface RawUnion extends Labelled, Shaken {
  /** For each triangle: 1 if it may cross another, or have a corner off the surface. */
  readonly isSuspect: Uint8Array;
}

/** In tolerances: the mean thickness of a mere bubble, and the depth past which a wall is not on the surface. */
const [BUBBLE, BURIED] = [1 / 16, 3];

/** Whether a component is a flake or a bubble that is thinner than the tolerance, such as facets make. */
export function isThin(component: Component, tolerance: number): boolean {
  const thickness = meanThickness(component);
  return !(thickness > BUBBLE * tolerance || thickness < -tolerance);
}

/**
 * Leaves out the shells that only the facets made: thin ones, and hollows between the sunk ends of bodies.
 * A hollow of the exact solid has all its walls on the surface, and stays.
 */
export function uniteBodies(soup: Soup, cores: Cores | undefined, tolerance: number, seed: number): RawUnion {
  const { bodies } = soup;
  const whole = outsideOf(soup.operands(seed, cores));
  const all = soup.labels();
  const labelOf = (t: number): number => all[whole.sources[t]];
  const isBuried = (t: number): boolean => {
    const corner = pointOf(whole.positions, whole.triangles[3 * t]);
    return read(bodies[labelOf(t) >> 1].surface, corner).height <= -BURIED * tolerance;
  };
  const real = componentsOf(whole).filter(
    (each) => !isThin(each, tolerance) && (each.volume > 0 || !each.triangles.some(isBuried)),
  );
  const { positions, triangles, kept } = onlyComponents(whole, real);
  const isSuspect = new Uint8Array(kept.length).map(
    (_, t) => whole.isSuspect[kept[t]] || Number(bodies[labelOf(kept[t]) >> 1].isSuspect === true),
  );
  return { positions, points: whole.points, triangles, labels: kept.map(labelOf), isSuspect };
}

/** Triangles that follow each other mostly lie together, and are looked at in runs of this many. */
const RUN = 64;

/** Marks the lattice's triangles that come near none of the wall's. */
function markClear({ positions, triangles }: Triangles, wall: Triangles, states: Uint8Array): void {
  const tree = new BoxTree(triangleBoxes(wall.positions, wall.triangles));
  const margin = marginOf(positions) + marginOf(wall.positions);
  const box = new Float32Array(12);
  for (let first = 0; 3 * first < triangles.length; first += RUN) {
    const end = Math.min(first + RUN, triangles.length / 3);
    boundTriangle(positions, triangles, first, box, 0);
    for (let t = first + 1; t < end; t++) {
      boundTriangle(positions, triangles, t, box, 6);
      growBox(box, 0, box, 6);
    }
    for (let at = 0; at < 6; at++) box[at] += at < 3 ? -margin : margin;
    if (tree.search(box).length === 0) states.fill(CLEAR, first, end);
  }
}

function turnOver(triangles: Uint32Array): void {
  for (let at = 0; at < triangles.length; at += 3) {
    const first = triangles[at];
    triangles[at] = triangles[at + 1];
    triangles[at + 1] = first;
  }
}

/**
 * Adds a wall to the lattice, or cuts the lattice to it. What two solids have in common is what the union of their
 * outsides leaves. Each triangle of the lattice is a face of its own, and has no shading.
 */
export function meetWall(lattice: Shaken, how: 'add' | 'intersect', wall: Shaded): Shaded {
  const [vertices, count] = [lattice.positions.length / 3, lattice.triangles.length / 3];
  const positions = joined(lattice.positions, wall.positions);
  // The lattice is not shaken again, nor rounded, as its finest triangles would then cross.
  const points = joined(lattice.points, shaken(wall.positions, vertices));
  const triangles = joined(
    lattice.triangles,
    wall.triangles.map((vertex) => vertices + vertex),
  );
  const isInverted = how === 'intersect';
  if (isInverted) turnOver(triangles);
  const states = new Uint8Array(triangles.length / 3);
  markClear(lattice, wall, states);
  const whole = outsideOf({
    positions,
    points,
    triangles,
    starts: [0, count, states.length],
    states,
    isInverted,
  });
  if (isInverted) turnOver(whole.triangles);
  return {
    positions: whole.positions,
    triangles: whole.triangles,
    faces: whole.sources.map((t) => (t < count ? t : wall.faces[t - count])),
    shadings: Array.from(whole.sources, (t) => (t < count ? undefined : wall.shadings[t - count])),
  };
}
