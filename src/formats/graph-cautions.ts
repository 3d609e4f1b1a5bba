/** What the formats that hold a graph lose of a design's walls and cuts. */
import type { Design, Lattice, Part } from '../design/design.ts';
import { formatCount } from '../design/errors.ts';
import { hasWalls, isFlush } from '../design/sides.ts';

export const GRAPH_CAUTION =
  'This file holds only nodes, straight beams and radii: no fillets or curved profiles.';

/** Whether the lattice lies in a block or a box, so that its skin is flat slabs. */
export const isBoxed = (lattice: Lattice): boolean =>
  lattice.part ? lattice.part.kind === 'box' : !(lattice.kind === 'tiled' && lattice.wrap);

const isRound = (part: Part | undefined): boolean => part?.kind === 'cylinder' || part?.kind === 'sphere';

const several = (count: number, one: string, many: string): string | false =>
  count > 0 && (count === 1 ? `the ${one}` : `the ${formatCount(count)} ${many}`);

/** Nothing if there is nothing to list. */
function sentence(start: string, things: readonly (string | false | undefined)[], end = ''): string[] {
  const named = things.filter((thing) => typeof thing === 'string');
  const listed = [named.slice(0, -1).join(', '), ...named.slice(-1)].filter(Boolean).join(' and ');
  return listed ? [`${start} ${listed}${end}.`] : [];
}

/** Undefined for a bare lattice. A 3MF beam lattice `holdsMeshes`: solid ones, and one that clips the beams. */
export function wallCaution(design: Design, holdsMeshes: boolean): string | undefined {
  const { lattice, bodies = [] } = design;
  const { part, plates = [], skin } = lattice;
  const cutout = lattice.kind === 'graph' ? lattice.cutout : undefined;
  const isCut = isFlush(lattice);
  if (!hasWalls(design) && !isCut && !cutout) return undefined;
  if (!holdsMeshes) {
    const walls = [
      several(plates.length, 'plate', 'plates'),
      skin && 'the skin',
      several(bodies.length, 'body', 'bodies'),
    ];
    return [
      GRAPH_CAUTION,
      ...sentence('It leaves out', walls),
      ...sentence('Its beams are whole, without', [isCut && 'the flush cut', cutout && 'the cutout']),
    ].join(' ');
  }
  const isRing = !part && !isBoxed(lattice);
  return [
    `This file holds straight beams, and meshes for walls and cuts: no fillets${hasWalls(design) ? ', feet' : ''} or curved profiles.`,
    ...sentence('It leaves out', [
      skin && !isBoxed(lattice) && 'the skin',
      isBoxed(lattice) && several(skin?.holes?.length ?? 0, 'hole in the skin', 'holes in the skin'),
      isCut && cutout && 'the cutout, as a lattice has only one clipping mesh',
    ]),
    ...sentence('It has flat facets in place of', [
      isCut && (isRing ? 'the ring' : isRound(part) && `the ${part?.kind}`),
      !isCut && isRound(cutout) && 'the round cutout',
      several(bodies.filter(isRound).length, 'round body', 'round bodies'),
    ]),
  ].join(' ');
}
