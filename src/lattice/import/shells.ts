/** Chooses what is inside a part of several shells, and says so. */
import { edgeRings, sheetsOf } from '../../math/edge-rings.ts';
import { shellsOf } from '../part/overlap.ts';
import { oriented, type PartMesh } from '../part/shape.ts';
import { noteOf, type Note } from './raw.ts';

/** `inside` is given only where counting crossings would come to another solid. */
export function readShells(mesh: PartMesh): Pick<PartMesh, 'inside'> & { notes: Note[] } {
  const count = sheetsOf(edgeRings(mesh)).length;
  if (count === 1) return { notes: [] };
  const outward = oriented(mesh);
  if (!('vertices' in outward))
    return {
      notes: noteOf(
        'unoriented-shells',
        count,
        'shells have triangles that disagree on which side is out, so any overlap of two is left empty.',
      ),
    };
  const { overlapping, stray, cavities } = shellsOf(outward);
  return {
    ...(overlapping + stray > 0 && { inside: 'positive' }),
    notes: [
      ...noteOf(
        'overlapping-shells',
        overlapping,
        '{shell lies|shells lie} partly or wholly within another; the overlap is solid, and counts once.',
      ),
      ...noteOf(
        'inward-shells',
        stray,
        '{shell faces|shells face} inward beyond the rest of the part, and {adds|add} nothing to it.',
      ),
      ...noteOf(
        'cavities',
        cavities,
        '{shell faces inward, and is a cavity|shells face inward, and are cavities}.',
      ),
    ],
  };
}
