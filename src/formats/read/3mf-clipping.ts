/** A clipping mesh cuts the solid. The nearest lattice has its beams end where their axes cross that mesh. */
import { DesignError } from '../../design/errors.ts';
import { MAX_LENGTH, MAX_PART_TRIANGLES } from '../../design/limits.ts';
import { checkClosed } from '../../design/mesh-part.ts';
import { AXES, distance, lerp } from '../../math/vector.ts';
import { regionOf, type Region } from '../../lattice/part/region.ts';
import { partBox } from '../../lattice/part/shape.ts';
import type { Clipping, Mesh } from './3mf-mesh.ts';
import type { ModelObject } from './3mf-model.ts';
import { MAX_COUNTS, overLimit, type Counted } from './xml-limits.ts';

type Span = readonly [number, number];

/** A cut this near to an end, as a share of the beam, is rounding in the file. */
const AT_END = 1e-4;

/** Undefined for a mesh that has no inside, or is too large to search. */
function interiorOf({ vertices, triangles }: Mesh): Region | undefined {
  if (triangles.length === 0 || triangles.length / 3 > MAX_PART_TRIANGLES) return undefined;
  const part = { kind: 'mesh', vertices: vertices.flat(), triangles } as const;
  const { min, max } = partBox(part);
  if (!AXES.every((axis) => min[axis] < max[axis] && max[axis] - min[axis] <= MAX_LENGTH)) return undefined;
  try {
    checkClosed('', part.vertices, triangles);
  } catch {
    return undefined;
  }
  return regionOf(part);
}

function gapsBetween(spans: readonly Span[]): Span[] {
  const stops = [0, ...spans.flat(), 1];
  return Array.from({ length: spans.length + 1 }, (_, i) => [stops[2 * i], stops[2 * i + 1]]);
}

function clip(
  mesh: Mesh,
  { keep, place }: Clipping,
  interior: Region,
  counts: Record<Counted, number>,
): void {
  for (const beam of mesh.beams.splice(0)) {
    const { from, to, radii } = beam;
    const [a, b] = [mesh.vertices[from], mesh.vertices[to]];
    const inside = Number.isFinite(distance(a, b)) ? interior(a, b) : [];
    const spans = (keep === 'inside' ? inside : gapsBetween(inside))
      .filter(([s, t]) => t - s > AT_END)
      .map(([s, t]) => [s < AT_END ? 0 : s, t > 1 - AT_END ? 1 : t]);
    if (spans.length === 1 && spans[0][0] === 0 && spans[0][1] === 1) {
      mesh.beams.push(beam);
      mesh.tally.add('clipping');
      continue;
    }
    mesh.tally.add(spans.length > 0 ? 'clipped-short' : 'clipped-away');
    if ((counts.beams += spans.length - 1) > MAX_COUNTS.beams)
      throw new DesignError(place, `once clipped, the file has ${overLimit('beams')}`);
    const vertexAt = (t: number) => (t === 0 ? from : t === 1 ? to : mesh.vertices.push(lerp(a, b, t)) - 1);
    for (const [s, t] of spans) {
      const ends = { from: vertexAt(s), to: vertexAt(t) };
      const taper = radii ? radii[1] - radii[0] : 0;
      mesh.beams.push(radii ? { ...ends, radii: [radii[0] + s * taper, radii[0] + t * taper] } : ends);
    }
  }
}

/** A clipping mesh lies in the same part, and in the same coordinates, as the lattice that names it. */
export function clipLattices(
  objects: ReadonlyMap<number, ModelObject>,
  counts: Record<Counted, number>,
): void {
  const interiors = new Map<ModelObject, Region | undefined>();
  for (const { mesh } of objects.values()) {
    const { clipping } = mesh;
    if (!clipping) continue;
    const cutter = objects.get(clipping.id);
    if (!cutter)
      throw new DesignError(clipping.place, `clippingmesh is ${clipping.id}, but no object has that id`);
    if (!interiors.has(cutter)) interiors.set(cutter, interiorOf(cutter.mesh));
    const interior = interiors.get(cutter);
    if (interior) clip(mesh, clipping, interior, counts);
    else mesh.tally.add('unclipped', mesh.beams.length);
  }
}
