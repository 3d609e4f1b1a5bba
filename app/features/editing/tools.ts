import { create } from 'zustand';
import type { Pixel } from '../../state/camera/projection.ts';
import type { Item } from '../../state/selection.ts';

/** How the pointer and the keys edit. None of it is saved in the design. */
export interface Tools {
  /** `gather` stands for a held Shift key. `connect` waits for a click on the second hub. */
  readonly mode: 'select' | 'gather' | 'connect';
  readonly boxKind: Item['kind'];
  /** Opposite corners of the box that is being dragged. */
  readonly box?: readonly [Pixel, Pixel];
  readonly showsHandles: boolean;
  readonly snaps: boolean;
  /** In millimetres. It is also the length of a nudge. */
  readonly gridStep: number;
  readonly asksForHub: boolean;
}

export const useTools = create<Tools>(() => ({
  mode: 'select',
  boxKind: 'hub',
  showsHandles: true,
  snaps: true,
  gridStep: 0.5,
  asksForHub: false,
}));

export const toggleMode = (mode: Tools['mode']) =>
  useTools.setState((tools) => ({ mode: tools.mode === mode ? 'select' : mode }));
