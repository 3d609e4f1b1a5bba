import { create } from 'zustand';
import type { Design } from '../../src/design/design.ts';
import type { Box } from '../../src/geometry/box.ts';
import type { PackedSolid } from '../../src/render/pack.ts';

/** The last design that could be built, and what came of it. */
export interface Model {
  readonly design: Design;
  readonly packed: PackedSolid;
  readonly bounds: Box;
  readonly hubCount: number;
  readonly beamCount: number;
}

export const useModel = create<{ model?: Model }>(() => ({}));

/** How much of the running build is done, from 0 to 1. Undefined while none runs. */
export const useProgress = create<{ fraction?: number }>(() => ({}));
