/** The lattices that frames are timed on, as design files. */

export const CELL = 10;
export const RADIUS = 0.7;

const design = (lattice: object, size: number): string =>
  JSON.stringify({ version: 1, units: 'mm', lattice, fillets: { default: { size } } });

export const octet = (count: number, more: object = {}): string =>
  design(
    {
      kind: 'tiled',
      cell: 'octet',
      cellSize: [CELL, CELL, CELL],
      counts: [count, count, count],
      radius: RADIUS,
      ...more,
    },
    0.6,
  );

export const bcc = (count: number, more: object = {}): string => octet(count, { cell: 'bcc', ...more });

/** Cut flush, between two plates. */
export const coupon = (count: number): string =>
  bcc(count, { trim: 'flush', plates: ['-z', '+z'].map((side) => ({ side, thickness: 2 })) });

/** Graded from a point on no plane of symmetry, and over the whole block, so that no two hubs are alike. */
export function gradedOctet(count: number): string {
  const side = count * CELL;
  const center = [0.313, 0.427, 0.589].map((share) => share * side);
  return octet(count, { radiusGrade: { kind: 'point', center, distance: 1.2 * side, to: 0.5 } });
}

/** `across` cells to a side. */
export function foam(across: number): string {
  const side = 8 * across;
  return design({ kind: 'foam', extent: [side, side, side], spacing: 8, seed: 1, radius: 0.33 }, 0.35);
}
