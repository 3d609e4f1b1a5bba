import { create } from 'zustand';
import type { Pixel } from './camera/projection.ts';
import type { Item } from './selection.ts';

/** How the pointer and the keys edit. None of it is saved in the design. */
export interface Tools {
  /** `gather` stands for a held Shift key. `connect` waits for a click on the second hub, and `drill` for clicks on the skin. */
  readonly mode: 'select' | 'gather' | 'connect' | 'drill';
  readonly boxKind: Item['kind'];
  /** Opposite corners of the box that is being dragged. */
  readonly box?: readonly [Pixel, Pixel];
  readonly showsHandles: boolean;
  readonly snaps: boolean;
  /** In millimetres. It is also the length of a nudge. */
  readonly gridStep: number;
  readonly asksForHub: boolean;
  /** Whether the controls of the walls are unfolded. Each new object brings them into view. */
  readonly walls?: object;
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

export const showWalls = () => useTools.setState({ walls: {} });
