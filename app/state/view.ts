import { create } from 'zustand';
import type { Box } from '../../src/math/box.ts';
import type { Vec3 } from '../../src/math/vector.ts';
import type { Look } from '../../src/render/look.ts';
import { useAlone, useModel } from './model.ts';

/** A step of the camera. Turns are in radians, and shifts in heights of the view; both go right, then up. */
export interface Move {
  readonly turn?: readonly [number, number];
  readonly shift?: readonly [number, number];
  readonly zoom?: number;
}

export interface Ball {
  readonly center: Vec3;
  readonly radius: number;
}

/** How the design is shown. None of it is saved in the design. */
export interface View {
  readonly orthographic: boolean;
  readonly colorByKind: boolean;
  readonly theme: Look['theme'];
  /** Leaves out the ghost of the part that is filled. */
  readonly hidesPart?: boolean;
  /** The hub that is shown alone, with its stubs. */
  readonly isolated?: string;
  /** The camera frames this subject each time that it is set, from the side that `from` points to. */
  readonly framing?: { readonly subject: Box | Ball; readonly from?: Vec3 };
  /** The camera makes this move each time that it is set. */
  readonly move?: Move;
}

/** Off every axis and diagonal, along which beams would hide each other. */
export const HOME_DIRECTION: Vec3 = [-0.47, -1, 0.4];

export const useView = create<View>(() => ({ orthographic: false, colorByKind: false, theme: 'light' }));

/** Pixels to the millimetre, at the point that the camera turns about. */
export const useScale = create<{ pixels?: number }>(() => ({}));

export const frame = (subject: Box | Ball, from?: Vec3) => useView.setState({ framing: { subject, from } });

export const moveCamera = (move: Move) => useView.setState({ move: { ...move } });

/** The isolated hub, or else the whole lattice. */
export const shownModel = () => useAlone.getState().alone ?? useModel.getState().model;

/** Fits all that is shown. */
export function viewFrom(direction: Vec3 | undefined) {
  const shown = shownModel();
  if (shown) frame(shown.bounds, direction);
}

export const frameModel = () => viewFrom(undefined);
