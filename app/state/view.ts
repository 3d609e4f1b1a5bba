import { create } from 'zustand';
import { boxAround, joinBoxes, type Box } from '../../src/geometry/box.ts';
import { multiply, ORIGIN } from '../../src/geometry/vector.ts';
import type { Look } from '../../src/render/look.ts';
import { useModel, type Model } from './model.ts';

/** How the design is shown. None of it is saved in the design. */
export interface View {
  readonly orthographic: boolean;
  readonly colorByKind: boolean;
  readonly theme: Look['theme'];
  /** The hub that is shown alone, with its stubs. */
  readonly isolated?: string;
  /** The camera frames this box each time that it is set. */
  readonly framing?: { readonly box: Box };
}

export const useView = create<View>(() => ({ orthographic: false, colorByKind: false, theme: 'light' }));

export const frame = (box: Box) => useView.setState({ framing: { box } });

/** The solid's bounds leave room for any fillet. A plain tiling can be framed more closely by its cells. */
function outlineOf({ design: { lattice }, bounds }: Model): Box {
  if (lattice.kind !== 'tiled' || lattice.edits) return bounds;
  const farCorner = multiply(lattice.cellSize, lattice.counts);
  return joinBoxes(boxAround(ORIGIN, lattice.radius), boxAround(farCorner, lattice.radius));
}

export function frameModel() {
  const { model } = useModel.getState();
  if (model) frame(outlineOf(model));
}
