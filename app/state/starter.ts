import type { Design } from '../../src/design/design.ts';
import type { Vec3 } from '../../src/math/vector.ts';
import type { Ball } from './view.ts';

/** The view in which a design of our own opens: near enough for its fillets to be the subject. */
export interface Opening extends Ball {
  /** From the ball's centre to the camera. */
  readonly from: Vec3;
  /** The hub nearest to this point is selected. Without it, the one nearest to the centre. */
  readonly hub?: Vec3;
}

/** What a newcomer sees first: one cell, from close to the hub in the middle of its front. */
export const STARTER: Design = {
  version: 1,
  units: 'mm',
  lattice: { kind: 'tiled', cell: 'octet', cellSize: [10, 10, 10], counts: [1, 1, 1], radius: 0.5 },
  fillets: { default: { size: 0.7 }, pairs: [] },
};

/** Kept by the design itself, so that it also holds when an undo comes back to it. Any other design opens whole. */
const openings = new WeakMap<Design, Opening>([
  [STARTER, { center: [5, 0, 5], radius: 2.8, from: [-0.2, -1, 0.14] }],
]);

export const openingOf = (design: Design): Opening | undefined => openings.get(design);

export const setOpening = (design: Design, opening: Opening) => void openings.set(design, opening);
