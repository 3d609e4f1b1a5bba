import { create } from 'zustand';
import type { Box } from '../../src/geometry/box.ts';
import type { Look } from '../../src/render/look.ts';
import { useModel } from './model.ts';

/** How the design is shown. None of it is saved in the design. */
export interface View {
  readonly orthographic: boolean;
  readonly colorByKind: boolean;
  readonly theme: Look['theme'];
  /** The camera frames this box each time that it is set. */
  readonly framing?: { readonly box: Box };
}

export const useView = create<View>(() => ({ orthographic: false, colorByKind: false, theme: 'light' }));

export const frame = (box: Box) => useView.setState({ framing: { box } });

export function frameModel() {
  const { model } = useModel.getState();
  if (model) frame(model.bounds);
}
