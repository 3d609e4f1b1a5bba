/**
 * Meshes the hubs that cannot be meshed alone, as they run into each other or come near a wall: a boolean of faceted
 * bodies, brought back to the surface.
 */
import type { Progress } from '../../hub/batches.ts';
import type { Solid } from '../../solid/solid.ts';
import { Contradiction } from '../boolean/operands.ts';
import { bodiesOf, type BodyJob } from './bodies.ts';
import { SAG } from './body.ts';
import { uniteBodies } from './boolean.ts';
import { Cores } from './cores.ts';
import { refuse, type UnitedPiece } from './piece.ts';
import { finishSeams } from './seams.ts';
import { WallMesher } from './walls.ts';

export { sortHubs } from './zones.ts';

export interface UnionJob extends BodyJob {
  /** Tells the hubs that are meshed alone. The piece is open toward those. */
  readonly isAlone: (key: number) => boolean;
  readonly onProgress: Progress;
}

/**
 * The first try takes every short cut. It can fail where facets of two bodies coincide, as between copies of a hub or on a
 * cut through a plane of symmetry, so later ones part the bodies first. The last takes nothing for buried, and leaves the
 * walls to manifold-3d.
 */
const TRIES = [
  { stir: 0, isQuick: true },
  { stir: 1 / 64, isQuick: true },
  { stir: 1 / 32, isQuick: false },
];

/**
 * Makes the bodies, on every core, and gives the work that is left for one. That gives the piece, which is checked to
 * have no crossing and no triangle without area.
 */
export async function beginUnion(solid: Solid, job: UnionJob): Promise<() => UnitedPiece> {
  const { keys, isAlone, tolerance, onProgress } = job;
  let reached = 0;
  const stage = (from: number, to: number) => (done: number) =>
    onProgress((reached = Math.max(reached, from + done * (to - from))));
  const soup = await bodiesOf(solid, job, stage(0, 0.4));
  const walls = solid.walls && (await WallMesher.load(solid, solid.walls, keys, tolerance));
  const attempt = (seed: number): UnitedPiece => {
    const { stir, isQuick } = TRIES[seed];
    try {
      if (stir > 0) soup.stir(stir * tolerance);
      const cores = isQuick ? new Cores(solid, keys, SAG * tolerance) : undefined;
      const union = uniteBodies(soup, cores, tolerance, seed);
      const whole = walls?.meet(union, isQuick, stage(0.5, 0.7));
      const outcome = { union, whole, bodies: soup.bodies, walls: solid.walls, isAlone, tolerance };
      return finishSeams(outcome, stage(0.7, 1));
    } catch (error) {
      if (!(error instanceof Contradiction)) throw error;
      return seed + 1 < TRIES.length ? attempt(seed + 1) : refuse(error.place);
    }
  };
  return () => attempt(0);
}
