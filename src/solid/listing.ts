import type { GraphLattice } from '../design/design.ts';
import { DesignError, formatCount } from '../design/errors.ts';
import { MAX_BEAMS } from '../design/limits.ts';
import type { Solid } from './solid.ts';

/** The solid's hubs and beams one by one, hand edits included. */
export function listLattice(solid: Solid): GraphLattice {
  const { network } = solid;
  if (network.beamCount > MAX_BEAMS) {
    throw new DesignError(
      'lattice',
      `has ${formatCount(network.beamCount)} beams, and at most ${formatCount(MAX_BEAMS)} can be listed`,
    );
  }
  const hubs = new Map(Array.from(network.keys(), (key) => [key, network.hub(key)]));
  const beams = [...hubs].flatMap(([key, { id }]) =>
    network
      .links(key)
      .filter(({ to }) => to > key)
      .map(({ to, midRadius }) => ({
        from: id,
        to: hubs.get(to)?.id as string,
        ...(midRadius !== undefined && { midRadius }),
      })),
  );
  return { kind: 'graph', hubs: [...hubs.values()], beams };
}
