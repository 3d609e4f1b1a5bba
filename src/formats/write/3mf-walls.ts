/** The walls and cuts that a 3MF beam lattice can hold, as meshes. `wallCaution` tells of the rest. */
import { SIDES, type Body, type Lattice, type Side, type Wrap } from '../../design/design.ts';
import { axisOf, isFlush, signOf } from '../../design/sides.ts';
import { blockOf } from '../../lattice/grade.ts';
import type { Kept } from '../../lattice/import/axis-cut.ts';
import { importBody } from '../../lattice/import/part.ts';
import { outwardMesh, partBox, partMesh, type PartMesh } from '../../lattice/part/shape.ts';
import { isRing } from '../../lattice/wrap.ts';
import type { Box } from '../../math/box.ts';
import { ORIGIN, perAxis, type Vec3 } from '../../math/vector.ts';
import type { Solid } from '../../solid/solid.ts';
import { isBoxed } from '../graph-cautions.ts';

/** Closed, and facing outward. */
export interface Surface extends PartMesh {
  readonly name?: string;
}

/** Joins each loop of four corners to the next, and then the last to the first, or else closes both ends. */
function sweep(loops: readonly (readonly Vec3[])[], isEndless = false): PartMesh {
  const quad = (a: number, b: number, c: number, d: number): number[] => [a, b, c, a, c, d];
  const sides = loops.slice(isEndless ? 0 : 1).flatMap((_, step) => {
    const [near, far] = [4 * step, 4 * ((step + 1) % loops.length)];
    return [0, 1, 2, 3].flatMap((i) => quad(near + i, near + ((i + 1) % 4), far + ((i + 1) % 4), far + i));
  });
  const last = 4 * (loops.length - 1);
  const ends = isEndless ? [] : [...quad(3, 2, 1, 0), ...quad(last, last + 1, last + 2, last + 3)];
  return outwardMesh('', { vertices: loops.flat(2), triangles: [...sides, ...ends] });
}

const boxMesh = ({ min, max }: Box): PartMesh =>
  sweep(
    [min[2], max[2]].map((z): Vec3[] => [
      [min[0], min[1], z],
      [max[0], min[1], z],
      [max[0], max[1], z],
      [min[0], max[1], z],
    ]),
  );

/** In degrees: as in `partMesh`, which has 64 to the circle. */
const WIDEST_FACET = 360 / 64;

function ringMesh(wrap: Wrap, depth: number, bottom: number, top: number): PartMesh {
  const steps = Math.ceil(wrap.angle / WIDEST_FACET);
  const [inner, outer] = [wrap.innerRadius, wrap.innerRadius + depth];
  const loops = Array.from({ length: isRing(wrap) ? steps : steps + 1 }, (_, step) => {
    const turn = (wrap.angle * step * Math.PI) / (180 * steps);
    const at = (radius: number, z: number): Vec3 => [radius * Math.sin(turn), radius * Math.cos(turn), z];
    return [at(inner, bottom), at(outer, bottom), at(outer, top), at(inner, top)];
  });
  return sweep(loops, isRing(wrap));
}

function surfaceOf(field: string, body: Body): Surface {
  const { shift = ORIGIN } = body;
  const { vertices, triangles } =
    body.kind === 'box'
      ? boxMesh(partBox(body))
      : body.kind === 'mesh'
        ? outwardMesh(field, body)
        : importBody({ ...partMesh(body), notes: [] }).body;
  const name = body.kind === 'mesh' ? body.name : undefined;
  return { name, vertices: vertices.map((x, at) => x + shift[at % 3]), triangles };
}

/** The block, ring or part, as far as it lies in the box. Only a block or a box can end early along X or Y. */
function outlineOf(lattice: Lattice, box: Box): Surface {
  const { part } = lattice;
  const [bottom, top] = [box.min[2], box.max[2]];
  if (lattice.kind === 'tiled' && lattice.wrap)
    return ringMesh(lattice.wrap, blockOf(lattice).max[1], bottom, top);
  if (!part || part.kind === 'box') return boxMesh(box);
  return surfaceOf(
    'lattice.part',
    part.kind === 'cylinder' ? { ...part, height: top - bottom, shift: [0, 0, bottom] } : part,
  );
}

/** What of the box lies within `thickness` of a side. */
function slabOf({ min, max }: Box, side: Side, thickness: number): Box {
  const inward = (corner: Vec3, level: number): Vec3 =>
    perAxis((axis) => (axis === axisOf(side) ? level : corner[axis]));
  const [low, high] = [min[axisOf(side)], max[axisOf(side)]];
  return signOf(side) < 0
    ? { min, max: inward(max, Math.min(high, low + thickness)) }
    : { min: inward(min, Math.max(low, high - thickness)), max };
}

/** The solids are united with the lattice, and the clip does not cut them. */
export function surfacesOf({ design, walls }: Solid): { clip?: Surface & { keep: Kept }; solids: Surface[] } {
  if (!walls) return { solids: [] };
  const { lattice, bodies = [] } = design;
  const { plates = [], skin } = lattice;
  const slab = (name: string, side: Side, thickness: number): Surface => ({
    ...outlineOf(lattice, slabOf(walls.limitBox, side, thickness)),
    name: `${name} ${side}`,
  });
  const isSkinned = (side: Side): boolean =>
    !skin?.open?.includes(side) && !plates.some((plate) => plate.side === side);
  const solids = [
    ...bodies.map((body, index) => surfaceOf(`bodies[${index}]`, body)),
    ...plates.map(({ side, thickness }) => slab('Plate', side, thickness)),
    ...(skin && isBoxed(lattice)
      ? SIDES.filter(isSkinned).map((side) => slab('Skin', side, skin.thickness))
      : []),
  ];
  // Even a plate alone cuts off the hubs that would stand out of it.
  if (isFlush(lattice) || plates.length > 0)
    return { clip: { ...outlineOf(lattice, walls.limitBox), keep: 'inside' }, solids };
  const cutout = lattice.kind === 'graph' ? lattice.cutout : undefined;
  return { clip: cutout && { ...surfaceOf('lattice.cutout', cutout), keep: 'outside' }, solids };
}
