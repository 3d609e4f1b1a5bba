/** What the writers of 3MF beam lattices and LTCX share: hubs by number, written a batch at a time. */
import type { GraphLattice, Hub } from '../../design/design.ts';
import { formatCount } from '../../design/errors.ts';
import { MAX_BEAMS } from '../../design/limits.ts';
import { listLattice } from '../../solid/inspect.ts';
import type { Solid } from '../../solid/solid.ts';
import type { Estimate, WriteOptions } from './writer.ts';

export interface NumberedGraph {
  readonly hubs: readonly Hub[];
  /** Indices of hubs. */
  readonly beams: readonly (readonly [number, number])[];
}

/** A user's own graph is written whole. In the solid, its beams end on the walls. */
const ownGraph = ({ design: { lattice }, walls }: Solid): GraphLattice | undefined =>
  walls && lattice.kind === 'graph' ? lattice : undefined;

export const graphToWrite = (solid: Solid): GraphLattice => ownGraph(solid) ?? listLattice(solid);

export const beamCountOf = (solid: Solid): number => ownGraph(solid)?.beams.length ?? solid.beamCount;

/** A `RangeError` is how a writer says that its format cannot hold a solid. */
function checkBeamCount(beamCount: number): void {
  if (beamCount === 0) throw new RangeError('the design has no beams, so there is no lattice to export');
  if (beamCount > MAX_BEAMS)
    throw new RangeError(
      `the design has ${formatCount(beamCount)} beams, and the limit for this format is ${formatCount(MAX_BEAMS)}`,
    );
}

export function numberGraph(solid: Solid): NumberedGraph {
  checkBeamCount(beamCountOf(solid));
  const { hubs, beams } = graphToWrite(solid);
  const indices = new Map(hubs.map(({ id }, index) => [id, index]));
  const indexOf = (id: string) => indices.get(id) as number;
  return { hubs, beams: beams.map(({ from, to }) => [indexOf(from), indexOf(to)]) };
}

const BATCH = 4096;

/** Gives a function that writes a line for each of some items, and reports progress through the whole graph. */
export function lineWriter({ hubs, beams }: NumberedGraph, { onProgress }: WriteOptions) {
  let done = 0;
  return function* <Item>(
    items: readonly Item[],
    line: (item: Item, index: number) => string,
  ): Iterable<string> {
    for (let start = 0; start < items.length; start += BATCH) {
      const batch = items.slice(start, start + BATCH);
      yield batch.map((item, i) => `${line(item, start + i)}\n`).join('');
      onProgress?.((done += batch.length) / (hubs.length + beams.length));
    }
  };
}

/** In the fewest digits that bring back the same numbers. */
export const xyz = ({ center: [x, y, z] }: Hub): string => `x="${x}" y="${y}" z="${z}"`;

/** Up to here a file is simply written and measured. */
const FEW_BEAMS = 2000;
const SAMPLE = 200;

function* hubsOf({ network }: Solid): Iterable<Hub> {
  for (const key of network.keys()) yield network.hub(key);
}

/** `scaled` gives the size of a large file from the mean lengths of a hub's position, radius and index. */
export function estimateGraph(
  solid: Solid,
  write: (solid: Solid, options: WriteOptions) => Iterable<Uint8Array>,
  scaled: (lengths: { position: number; radius: number; index: number }) => number,
): Estimate {
  const beamCount = beamCountOf(solid);
  if (beamCount === 0) return { bytes: 0, exactBytes: false };
  if (beamCount <= FEW_BEAMS)
    return { bytes: [...write(solid, {})].reduce((sum, chunk) => sum + chunk.length, 0), exactBytes: true };
  let [count, position, radius] = [0, 0, 0];
  for (const hub of ownGraph(solid)?.hubs ?? hubsOf(solid)) {
    position += xyz(hub).length;
    radius += String(hub.radius).length;
    if (++count === SAMPLE) break;
  }
  const lengths = {
    position: position / count,
    radius: radius / count,
    index: String(solid.hubCount >> 1).length,
  };
  return { bytes: Math.round(scaled(lengths)), exactBytes: false };
}
