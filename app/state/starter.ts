import type { Design } from '../../src/design/design.ts';

/** What a newcomer sees first: one cell, so that its fillets are large on the screen. */
export const STARTER: Design = {
  version: 1,
  units: 'mm',
  lattice: { kind: 'tiled', cell: 'octet', cellSize: [10, 10, 10], counts: [1, 1, 1], radius: 0.5 },
  fillets: { default: { size: 0.6 }, pairs: [] },
};
