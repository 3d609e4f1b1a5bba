import fc from 'fast-check';
import { distance, normalize, scale } from '../../src/math/vector.ts';

/** A seeded source of numbers from `low` up to `high`. */
export function randomSource(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (low = 0, high = 1) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return low + ((high - low) * ((bits ^ (bits >>> 15)) >>> 0)) / 2 ** 32;
  };
}

export function randomDirection(random) {
  const [z, angle] = [random(-1, 1), random(0, 2 * Math.PI)];
  return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
}

export const designOf = (lattice, rule = 'sharp', pairs = []) => ({
  version: 1,
  units: 'mm',
  lattice,
  fillets: { default: rule, pairs },
});

export const tiled = (cell, counts, radius, more = {}) => ({
  kind: 'tiled',
  cell,
  cellSize: [10, 10, 10],
  counts,
  radius,
  ...more,
});

/** A hub "o" of radius 1 at the origin, with a beam to each of the free ends e0, e1, … */
export const star = (ends) => ({
  kind: 'graph',
  hubs: [
    { id: 'o', center: [0, 0, 0], radius: 1 },
    ...ends.map((end, i) => ({ id: `e${i}`, center: end.center ?? end, radius: end.radius ?? 1 })),
  ],
  beams: ends.map(({ midRadius }, i) => ({ from: 'o', to: `e${i}`, ...(midRadius && { midRadius }) })),
});

/** A star with beams of every profile, no two closer than `spacing` (a chord of the unit sphere). */
export function randomStar(random, valence, { spacing = 0.65, lengths = [9, 16] } = {}) {
  const directions = [];
  for (let tries = 1; directions.length < valence; tries++) {
    const direction = normalize(randomDirection(random));
    if (directions.every((other) => distance(other, direction) > spacing * 0.999 ** tries))
      directions.push(direction);
  }
  return star(
    directions.map((direction) => ({
      center: scale(direction, random(lengths[0], lengths[1])),
      radius: random() < 0.4 ? 1 : random(0.7, 1.3),
      midRadius: random() < 0.5 ? undefined : random(0.7, 1.3),
    })),
  );
}

/** A β of its own for about `share` of a star's pairs, some of them sharp. */
export const randomPairs = (random, valence, share) =>
  Array.from({ length: valence }, (_, i) => Array.from({ length: i }, (_, j) => [`e${j}`, `e${i}`]))
    .flat()
    .filter(() => random() < share)
    .map((toward) => ({ hub: 'o', toward, beta: random() < 0.2 ? null : 0.4 / random(0.05, 1) }));

/** Runs a check with `runs` seeded sources. RUNS=20 in the environment makes the search twenty times as long. */
export const forSeeds = (runs, check) =>
  fc.assert(
    fc.property(fc.noShrink(fc.nat()), (seed) => void check(randomSource(seed))),
    { seed: 1, numRuns: runs * Number(process.env.RUNS ?? 1) },
  );
