import type { Design, Lattice } from '../../src/design/design.ts';

export const designOf = (lattice: Lattice): Design => ({
  version: 1,
  units: 'mm',
  lattice,
  fillets: { default: { size: 0.45 }, pairs: [] },
});

export const octet = (x: number, y = x, z = x) =>
  ({ kind: 'tiled', cell: 'octet', cellSize: [10, 10, 10], counts: [x, y, z], radius: 0.5 }) as const;

/** Graded from a point off every plane of symmetry, so that no two hubs are congruent. */
export const gradedOctet = (x: number, y = x, z = x): Lattice => ({
  ...octet(x, y, z),
  radiusGrade: { kind: 'point', center: [3.14, 7.71, 12.38], distance: 20 * x, to: 0.8 },
});

export const foam = (side: number, radius = 0.4): Lattice => ({
  kind: 'foam',
  extent: [side, side, side],
  spacing: 10,
  seed: 1,
  radius,
});
