/** The primitives of walls and cuts, as volumes with facets. */
import { SIDES } from '../../design/design.ts';
import type { Progress } from '../../hub/batches.ts';
import { partBox, triangleOf, vertexOf, type PartMesh } from '../../lattice/part/shape.ts';
import { convexDistance, type Convex, type Round } from '../../lattice/walls/convex.ts';
import { sidePlane } from '../../lattice/walls/describe.ts';
import type { Primitive } from '../../lattice/walls/primitive.ts';
import { areaNormal, meshContains, nearestOnMesh } from '../../lattice/walls/triangles.ts';
import type { Box } from '../../math/box.ts';
import { planeAt, planeGradient, type Plane } from '../../math/plane.ts';
import { COINCIDENT } from '../../math/tolerance.ts';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  inFloat32,
  length,
  lerp,
  normalize,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import { MeshError, roundingIn } from '../limits.ts';
import { spiralWithin, twistOf } from './body.ts';
import { isThin } from './boolean.ts';
import { componentsOf, onlyComponents, type Component } from './components.ts';
import { pointOf } from '../triangles.ts';
import { combine, type Booleans, type Shading, type Term, type Volume } from './manifold.ts';
import { placeName } from './piece.ts';
import { skinTerms } from './skin.ts';

/** In tolerances. It is small, since the seam with a beam that leans strays farther than the facets do. */
const ROUND_SAG = 0.5;
/** The widest angle, from a round's centre, between the middle of a facet and its corners. */
const COARSEST_FACET = Math.PI / 8;

/** In tolerances: how far a skin goes on past an open side, so that the side cuts it cleanly. */
const PAST_OPENING = 1 / 8;

/** If so much of a part's surface lies within the part, its shells overlap, and the skin has two sides there. */
const BURIED_SHARE = 1e-5;

/** The corners of what lies within the planes. */
function cornersWithin(planes: readonly Plane[], slack: number): Vec3[] {
  const normals = planes.map(planeGradient);
  const corners: Vec3[] = [];
  for (let i = 0; i < planes.length; i++) {
    for (let j = 0; j < i; j++) {
      for (let k = 0; k < j; k++) {
        const spans = [
          cross(normals[j], normals[k]),
          cross(normals[k], normals[i]),
          cross(normals[i], normals[j]),
        ];
        const volume = dot(normals[i], spans[0]);
        if (Math.abs(volume) < COINCIDENT) continue;
        const corner = [i, j, k].map((plane, at) => scale(spans[at], -planes[plane][3] / volume)).reduce(add);
        if (planes.every((plane) => planeAt(plane, corner) >= -slack)) corners.push(inFloat32(corner));
      }
    }
  }
  return corners;
}

/** The corners of a round's facets. A cylinder goes right through the box. */
function pointsOn({ center, radius, axis }: Round, { min, max }: Box, sag: number): Vec3[] {
  if (radius === 0) return [];
  const angle = Math.min(Math.acos(Math.max(0, 1 - sag / radius)), COARSEST_FACET);
  if (!axis) return spiralWithin(angle, twistOf(1)).map((way) => addScaled(center, way, radius));
  const middle = addScaled(center, axis, dot(subtract(lerp(min, max, 0.5), center), axis));
  const [u, sides] = [scale(perpendicular(axis), radius), Math.ceil(Math.PI / angle)];
  return Array.from({ length: sides }, (_, side) => (2 * Math.PI * (side + twistOf(1))) / sides)
    .map((turn) => addScaled(addScaled(middle, u, Math.cos(turn)), cross(axis, u), Math.sin(turn)))
    .flatMap((point) => [-1, 1].map((way) => addScaled(point, axis, way * distance(min, max))));
}

/** The triangles of a part that its skin leaves out, each with the side of its box in which it lies. */
function openSidesOf(part: PartMesh, closed: PartMesh): Map<number, Plane> {
  const box = partBox({ kind: 'mesh', ...part });
  const planes = SIDES.map((side) => sidePlane(box, side));
  const sides = new Map<number, Plane>();
  // The closed triangles are in the part's order.
  for (let [t, next] = [0, 0]; 3 * t < part.triangles.length; t++) {
    if ([0, 1, 2].every((i) => part.triangles[3 * t + i] === closed.triangles[3 * next + i])) {
      next++;
      continue;
    }
    const gaps = planes.map((plane) =>
      Math.max(...triangleOf(part, t).map((corner) => planeAt(plane, corner))),
    );
    sides.set(t, planes[gaps.indexOf(Math.min(...gaps))]);
  }
  return sides;
}

/** The vertices, with those of the open triangles moved out to `gap` beyond their sides. */
function pushedOut(part: PartMesh, sides: ReadonlyMap<number, Plane>, gap: number): Vec3[] {
  const points = Array.from({ length: part.vertices.length / 3 }, (_, vertex) => vertexOf(part, vertex));
  for (const [t, side] of sides) {
    for (const vertex of part.triangles.slice(3 * t, 3 * t + 3))
      points[vertex] = addScaled(points[vertex], planeGradient(side), -gap - planeAt(side, points[vertex]));
  }
  return points;
}

export class PrimitiveMesher {
  private readonly booleans: Booleans;
  private readonly box: Box;
  private readonly tolerance: number;

  /** Volumes are right within the box. */
  constructor(booleans: Booleans, box: Box, tolerance: number) {
    this.booleans = booleans;
    this.box = box;
    this.tolerance = tolerance;
  }

  everything(): Volume {
    return this.convex({ planes: [] }, 1);
  }

  /** `name` is what an error calls it. */
  volumeOf(primitive: Primitive, name: string, onProgress?: Progress): Volume {
    if (primitive.kind === 'shell')
      return combine(this.everything(), 'subtract', this.coreOf(primitive, name, onProgress));
    const sign = primitive.isInverted ? -1 : 1;
    const volume =
      primitive.kind === 'mesh' ? this.mesh(primitive.mesh, sign, name) : this.convex(primitive, sign);
    return primitive.isInverted ? combine(this.everything(), 'subtract', volume) : volume;
  }

  /** `sign` turns the normals round. */
  private convex({ planes, round }: Convex, sign: number): Volume {
    const { booleans, box } = this;
    const all = [...planes, ...SIDES.map((side) => sidePlane(box, side))];
    const flat = booleans.hullOf(
      cornersWithin(all, COINCIDENT * distance(box.min, box.max)),
      (_, __, middle) => scale(convexDistance({ planes: all }, middle).normal, sign),
    );
    if (!round) return flat;
    const curved = booleans.hullOf(pointsOn(round, box, ROUND_SAG * this.tolerance), (_, corner) =>
      scale(convexDistance({ planes: [], round }, corner).normal, sign),
    );
    return combine(flat, 'intersect', curved);
  }

  /** All that the triangles wind round. Each shell is taken with its hollows, and those that overlap are united. */
  private mesh(mesh: PartMesh, sign: number, name: string): Volume {
    const { booleans } = this;
    const whole = {
      positions: Float32Array.from(mesh.vertices),
      triangles: Uint32Array.from(mesh.triangles),
    };
    const shellOf = (component: Component) => {
      const numbers = new Map<number, number>();
      const corners = component.triangles.flatMap((t) => mesh.triangles.slice(3 * t, 3 * t + 3));
      for (const vertex of corners) if (!numbers.has(vertex)) numbers.set(vertex, numbers.size);
      const [faces, triangles] = [
        [...component.triangles],
        corners.map((vertex) => numbers.get(vertex) as number),
      ];
      if (component.volume < 0) for (const list of [faces, triangles]) list.reverse();
      const vertices = [...numbers.keys()].flatMap((vertex) => vertexOf(mesh, vertex));
      return { vertices, triangles, faces, volume: component.volume, hollows: [] as Term[] };
    };
    const termOf = (
      { vertices, triangles, faces, hollows }: ReturnType<typeof shellOf>,
      way: number,
    ): Term => {
      const shading: Shading = (face) => {
        const across = areaNormal(triangleOf(mesh, face));
        return length(across) > 0 ? scale(normalize(across), way) : [0, 0, 1];
      };
      const make = (): Volume => {
        const positions = Float32Array.from(vertices);
        let shell: Volume;
        try {
          shell = booleans.volumeOf(
            { positions, triangles: Uint32Array.from(triangles), faces: Uint32Array.from(faces) },
            shading,
          );
        } catch {
          throw new MeshError(
            `The triangles of ${name} do not make a closed surface near (${placeName(pointOf(vertices, 0))}). Repair the mesh, and add it again.`,
          );
        }
        return hollows.length > 0 ? combine(shell, 'subtract', booleans.uniteAll(hollows)) : shell;
      };
      return { place: pointOf(vertices, 0), make };
    };

    const shells = componentsOf(whole)
      .map(shellOf)
      .sort((a, b) => a.volume - b.volume);
    // By the positive rule an inward shell only ever takes away.
    const strays: Term[] = [];
    const terms = shells.flatMap((shell) => {
      if (shell.volume >= 0) return [termOf(shell, sign)];
      const host = shells.find(
        (each) => each.volume > -shell.volume && meshContains(each, pointOf(shell.vertices, 0)),
      );
      if (!host && !mesh.inside) return [termOf(shell, -sign)];
      (host?.hollows ?? strays).push(termOf(shell, sign));
      return [];
    });
    const united = booleans.uniteAll(terms);
    return strays.length > 0 ? combine(united, 'subtract', booleans.uniteAll(strays)) : united;
  }

  /** What the skin leaves of its part, and a little more past the open sides. Its normals are those of the skin. */
  private coreOf(
    { mesh, part, thickness }: Extract<Primitive, { kind: 'shell' }>,
    name: string,
    onProgress?: Progress,
  ): Volume {
    const { booleans, tolerance } = this;
    const sides = openSidesOf(part, mesh);
    const rounding = roundingIn(this.box);
    const outer = {
      vertices: pushedOut(part, sides, (PAST_OPENING * tolerance) / 2).flat(),
      triangles: part.triangles,
    };
    const whole = this.mesh(outer, -1, name);
    const plan = {
      points: pushedOut(part, sides, PAST_OPENING * tolerance),
      triangles: part.triangles,
      openings: new Map([...sides].map(([t, side]) => [t, planeGradient(side)])),
      // Where the part is just twice as thick as the skin, rounding must leave no film of core.
      thickness: thickness + rounding,
      tolerance,
      rounding,
    };
    const terms = skinTerms(booleans, plan, mesh);
    let area = 0;
    for (let t = 0; 3 * t < part.triangles.length; t++) area += length(areaNormal(triangleOf(outer, t))) / 2;
    if (whole.surfaceArea() < (1 - BURIED_SHARE) * area) {
      const last = part.triangles.length / 3 - 1;
      const openings = new Map([...plan.openings].map(([t, inward]) => [last - t, scale(inward, -1)]));
      terms.push(...skinTerms(booleans, { ...plan, triangles: part.triangles.toReversed(), openings }, mesh));
    }

    // Where two slabs meet at an edge of the part, rounding may leave a thread of it.
    const left = booleans.trianglesOf(combine(whole, 'subtract', booleans.uniteAll(terms, onProgress)));
    const isDeep = ({ triangles: [t] }: Component): boolean =>
      !nearestOnMesh(mesh, pointOf(left.positions, left.triangles[3 * t]), thickness / 2);
    const core = onlyComponents(
      left,
      componentsOf(left).filter((each) => !isThin(each, tolerance) && isDeep(each)),
    );
    const shadings = [...new Set(left.shadings)];
    const numbers = new Map(shadings.map((shading, face) => [shading, face]));
    const faces = core.kept.map((t) => numbers.get(left.shadings[t]) as number);
    return booleans.volumeOf({ ...core, faces }, (face, corner, middle) =>
      (shadings[face] as Shading)(0, corner, middle),
    );
  }
}
