import type { Design } from '../../src/design/design.ts';

/** What a newcomer sees first. */
export const STARTER: Design = {
  version: 1,
  units: 'mm',
  name: 'Octet block',
  lattice: { kind: 'tiled', cell: 'octet', cellSize: [10, 10, 10], counts: [2, 2, 2], radius: 0.55 },
  fillets: { default: { size: 0.6 }, pairs: [] },
};
