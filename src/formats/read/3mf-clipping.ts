/**
 * In 3MF each lattice has its own clipping mesh. A design has one part and one cutout for all of its beams, so the
 * meshes cut exactly only where that comes to the same. Elsewhere beams end where their axes cross the mesh.
 */
import { DesignError } from '../../design/errors.ts';
import { MAX_PART_TRIANGLES } from '../../design/limits.ts';
import { isWhole, keptStretches, type Kept } from '../../lattice/import/axis-cut.ts';
import { importBody, importPart, isTidying, type MeshPart } from '../../lattice/import/part.ts';
import type { Note, RawBeam } from '../../lattice/import/raw.ts';
import { regionOf } from '../../lattice/part/region.ts';
import { partBox } from '../../lattice/part/shape.ts';
import { nearestOnMesh } from '../../lattice/walls/triangles.ts';
import { boxOfPoints, cornersOf, growBoxBy, type Box } from '../../math/box.ts';
import { memoize } from '../../math/storage.ts';
import { AXES, distance, lerp } from '../../math/vector.ts';
import { surfaceOf, type Mesh } from './3mf-mesh.ts';
import { apply, type ModelObject, type Placement, type Transform } from './3mf-model.ts';
import { MAX_COUNTS, overLimit } from './xml-notes.ts';

/** A clipping mesh where the build puts its lattice: welded, and facing outward. */
interface Cutter extends Placement {
  readonly mesh: MeshPart;
}

function unlessFaulty<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof DesignError) return undefined;
    throw error;
  }
}

/** There is none for a mesh that is open or flat, or too large. */
const interiorOf = memoize(({ mesh }: ModelObject) => {
  const raw = { ...surfaceOf(mesh), notes: [] };
  const outward = unlessFaulty(() => importBody(raw));
  const unoriented = outward ? undefined : unlessFaulty(() => importPart(raw));
  const part = outward?.body ?? unoriented?.part;
  const notes = outward?.notes ?? unoriented?.notes ?? [];
  const hasInside = part && AXES.every((axis) => partBox(part).min[axis] < partBox(part).max[axis]);
  return { interior: hasInside ? { part, region: regionOf(part), isOriented: !!outward, notes } : undefined };
});

const clipOf = ({ cutter, mesh: { clipping } }: ModelObject) => {
  const interior = cutter && interiorOf(cutter).interior;
  return interior && clipping && { ...interior, cutter, keep: clipping.keep };
};

type Clip = NonNullable<ReturnType<typeof clipOf>>;

const widestOf = ({ balls }: Mesh, { from, to, radii }: RawBeam): number =>
  Math.max(...(radii ?? []), balls.get(from) ?? 0, balls.get(to) ?? 0);

const beamsBox = memoize((mesh: Mesh): Box => {
  const ends = mesh.beams.flatMap(({ from, to }) => [mesh.vertices[from], mesh.vertices[to]]);
  const widest = mesh.beams.reduce((most, beam) => Math.max(most, widestOf(mesh, beam)), 0);
  return growBoxBy(boxOfPoints(ends), widest);
});

const placedBox = (box: Box, transform: Transform): Box =>
  boxOfPoints(cornersOf(box).map((corner) => apply(transform, corner)));

const meet = (a: Box, b: Box): boolean =>
  AXES.every((axis) => a.min[axis] <= b.max[axis] && b.min[axis] <= a.max[axis]);

/** Each cutter is compared with each lattice, so there may be this many of such pairs. */
const MOST_PAIRS = 1e7;

/** The meshes that keep this side, if together they cut each lattice just as the file does. Otherwise none. */
function commonCut(lattices: readonly Placement[], keep: Kept): Cutter[] {
  const cutters = new Map<string, Cutter>();
  // Some programs write the same mesh again for each lattice.
  const shapes = new Map<string, number>();
  const shapeNumber = memoize(({ vertices, triangles }: MeshPart): number => {
    const text = `${vertices.join()} ${triangles.join()}`;
    return shapes.get(text) ?? shapes.set(text, shapes.size).size - 1;
  });
  const keys = lattices.map(({ object, transform }) => {
    const clip = clipOf(object);
    if (clip?.keep !== keep || !clip.isOriented) return undefined;
    const key = `${shapeNumber(clip.part)} ${transform.join()}`;
    cutters.set(key, { object: clip.cutter, transform, mesh: clip.part });
    return key;
  });
  const triangles = [...cutters.values()].reduce((sum, { mesh }) => sum + mesh.triangles.length / 3, 0);
  if (cutters.size === 0 || triangles > MAX_PART_TRIANGLES || cutters.size * keys.length > MOST_PAIRS)
    return [];
  if (keep === 'inside' && keys.includes(undefined)) return [];

  const cutterBoxes = [...cutters].map(([key, { mesh, transform }]) => ({
    key,
    box: placedBox(partBox(mesh), transform),
  }));
  const latticeBoxes = lattices.map(({ object, transform }, index) => ({
    key: keys[index],
    box: placedBox(beamsBox(object.mesh), transform),
  }));
  const areApart = [...cutterBoxes, ...latticeBoxes].every((one) =>
    cutterBoxes.every(({ key, box }) => key === one.key || !meet(box, one.box)),
  );
  return areApart ? [...cutters.values()] : [];
}

/** In radii: the shortest step along a beam, and the distance within which a surface then counts as met. */
const [SHORTEST_STEP, NEAR] = [0.25, 1.01];
/** A beam that would need more steps than this is taken for a thicker one. */
const MOST_STEPS = 1000;

/** Whether a beam whose axis is cut away still reaches across the surface. */
function grazes(mesh: Mesh, beam: RawBeam, part: MeshPart): boolean {
  const [a, b] = [mesh.vertices[beam.from], mesh.vertices[beam.to]];
  const [span, radius] = [distance(a, b), widestOf(mesh, beam)];
  // Its radius is still to be given.
  if (radius === 0) return true;
  const shortest = Math.max(SHORTEST_STEP * radius, span / MOST_STEPS);
  for (let along = 0; ;) {
    const point = lerp(a, b, along && along / span);
    const gap = nearestOnMesh(part, point, span + 2 * radius)?.distance ?? Infinity;
    if (gap < (NEAR * shortest) / SHORTEST_STEP) return true;
    if (!(along < span)) return false;
    along = Math.min(span, along + Math.max(gap - radius, shortest));
  }
}

function dropHidden(mesh: Mesh, { part, region, keep }: Clip): void {
  for (const beam of mesh.beams.splice(0)) {
    const [a, b] = [mesh.vertices[beam.from], mesh.vertices[beam.to]];
    const shows = keptStretches(region, keep, a, b).length > 0 || grazes(mesh, beam, part);
    if (shows) mesh.beams.push(beam);
    mesh.tally.add(shows ? `cut-${keep}` : 'clipped-away');
  }
}

function cutAtAxes(mesh: Mesh, { region, keep, isOriented }: Clip, checkCount: (more: number) => void): void {
  mesh.tally.add(isOriented ? 'clipped-differently' : 'clipped-unoriented');
  for (const beam of mesh.beams.splice(0)) {
    const { from, to, radii } = beam;
    const [a, b] = [mesh.vertices[from], mesh.vertices[to]];
    const stretches = keptStretches(region, keep, a, b);
    if (isWhole(stretches)) {
      mesh.beams.push(beam);
      mesh.tally.add('clipping');
      continue;
    }
    mesh.tally.add(stretches.length > 0 ? 'clipped-short' : 'clipped-away');
    checkCount(stretches.length - 1);
    const vertexAt = (t: number) => (t === 0 ? from : t === 1 ? to : mesh.vertices.push(lerp(a, b, t)) - 1);
    for (const [s, t] of stretches) {
      const ends = { from: vertexAt(s), to: vertexAt(t) };
      const taper = radii ? radii[1] - radii[0] : 0;
      mesh.beams.push(radii ? { ...ends, radii: [radii[0] + s * taper, radii[0] + t * taper] } : ends);
    }
  }
}

/** What was done to the clipping meshes themselves. */
export const cutterNotes = (lattices: readonly Placement[]): Note[] =>
  [...new Set(lattices.flatMap(({ object }) => object.cutter ?? []))].flatMap((cutter) =>
    (interiorOf(cutter).interior?.notes ?? [])
      .filter((note) => !isTidying(note))
      .map((note) => ({ ...note, message: `In the clipping mesh from ${cutter.place}, ${note.message}` })),
  );

/** Changes the beams of the lattices' meshes, and gives the cutters that are left for the design. */
export function clipLattices(lattices: readonly Placement[]): Record<Kept, Cutter[]> {
  const cuts = { inside: commonCut(lattices, 'inside'), outside: commonCut(lattices, 'outside') };
  const copies = new Map<ModelObject, number>();
  for (const { object } of lattices) copies.set(object, (copies.get(object) ?? 0) + 1);
  let beams = lattices.reduce((sum, { object }) => sum + object.mesh.beams.length, 0);
  for (const [object, count] of copies) {
    const { mesh, cutter, place } = object;
    const clip = clipOf(object);
    if (!clip) mesh.tally.add('unclipped', cutter ? mesh.beams.length : 0);
    else if (clip.isOriented && cuts[clip.keep].length > 0) dropHidden(mesh, clip);
    else
      cutAtAxes(mesh, clip, (more) => {
        if ((beams += count * more) > MAX_COUNTS.beams)
          throw new DesignError(place, `once clipped, the file has ${overLimit('beams')}`);
      });
  }
  return cuts;
}
