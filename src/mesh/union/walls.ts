import type { Progress } from '../../hub/batches.ts';
import type { Walls } from '../../lattice/walls/walls.ts';
import type { ContactGraph } from '../../solid/contacts.ts';
import type { Solid } from '../../solid/solid.ts';
import type { HubShells } from '../hub-shells.ts';
import { MeshError } from '../limits.ts';
import type { UnitedPiece } from './unite.ts';

export interface WallJob {
  readonly tolerance: number;
  readonly shells: HubShells;
  readonly graph: ContactGraph;
  readonly onProgress: Progress;
}

export const uniteWithWalls: (
  solid: Solid,
  walls: Walls,
  job: WallJob,
) => Promise<{ united: UnitedPiece; isUnited: (key: number) => boolean }> = () =>
  Promise.reject(new MeshError('These walls cannot be meshed yet.'));
