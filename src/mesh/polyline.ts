import { clamp, distance, type Vec3 } from '../math/vector.ts';

/** Points of an exact curve, so close together that a mesh can choose its vertices among them. */
export type Polyline = readonly Vec3[];

// prettier-ignore
export function distanceToChord(p: Vec3, a: Vec3, b: Vec3): number {
  const dx = b[0] - a[0], dy = b[1] - a[1], dz = b[2] - a[2];
  const px = p[0] - a[0], py = p[1] - a[1], pz = p[2] - a[2];
  const t = clamp((px * dx + py * dy + pz * dz) / (dx * dx + dy * dy + dz * dz || 1), 0, 1);
  const x = px - t * dx, y = py - t * dy, z = pz - t * dz;
  return Math.sqrt(x * x + y * y + z * z);
}

export const passesNear = (line: Polyline, point: Vec3, reach: number): boolean =>
  line.some((end, i) => i > 0 && distanceToChord(point, line[i - 1], end) < reach);

/** The index of the first point that is no nearer to the start than to the end. */
export const halfwayAlong = (line: Polyline): number =>
  line.findIndex((point) => distance(point, line[0]) >= distance(point, line[line.length - 1]));

function longestChords(line: Polyline, sag: number): number[] {
  const fits = (from: number, to: number): boolean => {
    for (let i = from + 1; i < to; i++)
      if (distanceToChord(line[i], line[from], line[to]) > sag) return false;
    return true;
  };
  const kept = [0];
  for (let to = 2; to < line.length; to++) if (!fits(kept[kept.length - 1], to)) kept.push(to - 1);
  kept.push(line.length - 1);
  return kept;
}

/** The indices of the fewest points whose chords stay within `sag` of the line, spread evenly if they can be. */
export function chordsOf(line: Polyline, sag: number): number[] {
  const fewest = longestChords(line, sag);
  const count = fewest.length - 1;
  if (count === 1) return fewest;
  // The last chord is what was left over. Sag goes with the square of length, which tells how to share it out.
  const leftover = (fewest[count] - fewest[count - 1]) / (fewest[count - 1] - fewest[count - 2]);
  for (let share = leftover + 0.15; share < 0.8; share += 0.3) {
    const even = longestChords(line, sag * ((count - 1 + share) / count) ** 2);
    if (even.length === fewest.length) return even;
  }
  return fewest;
}
