/** What becomes of plates, open sides and holes when the lattice gets another outside. */
import { SIDES, type Design, type Hole, type Lattice, type Side } from '../../src/design/design.ts';
import { changeLattice } from '../../src/design/lattice-edits.ts';
import { plateSidesOf } from '../../src/design/sides.ts';
import { perAxis } from '../../src/math/vector.ts';
import { countOf } from '../ui/numbers.ts';
import { spanOf } from './span.ts';

/** Outsides of one form differ only in their size along each axis. */
function formOf(lattice: Lattice) {
  if (lattice.part) return lattice.part.kind === 'mesh' ? lattice.part.vertices : lattice.part.kind;
  if (lattice.kind !== 'tiled' || !lattice.wrap) return 'box';
  const { wrap, cellSize, counts } = lattice;
  return [wrap.innerRadius, wrap.angle, cellSize[1] * counts[1]].join();
}

/** Of a new outside. The flat faces of a mesh are left for the user to open. */
function sidesToOpen(lattice: Lattice): readonly Side[] {
  const wrap = lattice.kind === 'tiled' && lattice.wrap;
  return wrap ? SIDES.slice(wrap.angle < 360 ? 0 : 2) : plateSidesOf(lattice);
}

const unlessEmpty = <Item>(list?: readonly Item[]) => (list?.length ? list : undefined);

/** Keeps what the new outside has a place for. Holes move along with an outside that only grows or shrinks. */
export function refitWalls({ lattice: old }: Design, design: Design): Design {
  const { lattice } = design;
  if (lattice.kind === 'graph' || !(lattice.plates ?? lattice.skin)) return design;
  const isSameForm = formOf(old) === formOf(lattice);
  const [from, to] = [old.kind === 'graph' ? lattice : old, lattice].map((each) => spanOf(each).extent);
  if (isSameForm && from.join() === to.join()) return design;
  const moved = (hole: Hole): Hole => ({
    ...hole,
    center: perAxis((axis) => (hole.center[axis] * to[axis]) / from[axis]),
  });
  const { skin } = lattice;
  const open = unlessEmpty(skin?.open?.filter((side) => sidesToOpen(lattice).includes(side)));
  const holes = isSameForm ? skin?.holes?.map(moved) : undefined;
  return changeLattice(design, {
    plates: unlessEmpty(lattice.plates?.filter(({ side }) => plateSidesOf(lattice).includes(side))),
    skin: skin && { thickness: skin.thickness, ...(open && { open }), ...(holes && { holes }) },
  });
}

const countsOf = ({ lattice: { plates, skin } }: Design) => [plates, skin?.open, skin?.holes];

/** A sentence on what `refitWalls` took away, if anything. */
export function lostWalls(before: Design, after: Design): string | undefined {
  const lost = ['plate', 'open side', 'hole'].flatMap((noun, at) => {
    const count = (countsOf(before)[at]?.length ?? 0) - (countsOf(after)[at]?.length ?? 0);
    return count > 0 ? countOf(count, noun) : [];
  });
  return lost.length > 0
    ? `The new shape has no place for ${lost.join(', ').replace(/, (?=[^,]*$)/, ' and ')}.`
    : undefined;
}
