import { create } from 'zustand';
import type { Design } from '../../src/design/design.ts';
import type { Box } from '../../src/math/box.ts';
import type { PackedSolid } from '../../src/render/pack.ts';

/** The last design that could be built, and what came of it. */
export interface Model {
  readonly design: Design;
  readonly work: string;
  readonly packed: PackedSolid;
  readonly bounds: Box;
  readonly hubCount: number;
  readonly beamCount: number;
}

export const useModel = create<{ model?: Model }>(() => ({}));

/** One hub with its stubs, shown in place of the whole. */
export interface Alone extends Pick<Model, 'packed' | 'bounds'> {
  readonly id: string;
}

export const useAlone = create<{ alone?: Alone }>(() => ({}));
