/** All the radii of a lattice at once. */
import type { Beam, Lattice } from './design.ts';

/** The least and the greatest: of a graph's hubs, or of the ends of a generated lattice's grade. */
export function radiusSpan(lattice: Lattice): [number, number] {
  const radii =
    lattice.kind === 'graph'
      ? lattice.hubs.map(({ radius }) => radius)
      : [lattice.radius, lattice.radiusGrade?.to ?? lattice.radius];
  return [radii.reduce((a, b) => Math.min(a, b), Infinity), radii.reduce((a, b) => Math.max(a, b), 0)];
}

/** Grades and profiles keep their proportions. */
export function scaleRadii(lattice: Lattice, factor: number): Lattice {
  const times = (radius: number): number => Number((radius * factor).toPrecision(7));
  const withRadius = <T extends { readonly radius?: number }>(item: T): T =>
    item.radius === undefined ? item : { ...item, radius: times(item.radius) };
  const withMidRadius = <T extends Pick<Beam, 'midRadius'>>(item: T): T =>
    item.midRadius === undefined ? item : { ...item, midRadius: times(item.midRadius) };
  if (lattice.kind === 'graph') {
    return { ...lattice, hubs: lattice.hubs.map(withRadius), beams: lattice.beams.map(withMidRadius) };
  }
  const { radiusGrade, edits } = lattice;
  return {
    ...withMidRadius(withRadius(lattice)),
    ...(radiusGrade && { radiusGrade: { ...radiusGrade, to: times(radiusGrade.to) } }),
    ...(edits && {
      edits: {
        ...edits,
        ...(edits.hubs && { hubs: edits.hubs.map(withRadius) }),
        ...(edits.changedHubs && { changedHubs: edits.changedHubs.map(withRadius) }),
        ...(edits.beams && { beams: edits.beams.map(withMidRadius) }),
      },
    }),
  };
}
