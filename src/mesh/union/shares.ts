/** The shares of the hubs near walls, and of those in contact, as one closed mesh for the boolean with the walls. */
import { beamStubs } from '../../hub/active-set.ts';
import { axialPosition, halfwayLevel, sectionRadius, stubQuadric } from '../../hub/stub.ts';
import type { Network } from '../../lattice/network.ts';
import { areaNormal } from '../../lattice/walls/triangles.ts';
import { halfGradient } from '../../math/quadric.ts';
import { rotate } from '../../math/rotation.ts';
import { doubled } from '../../math/storage.ts';
import {
  add,
  addScaled,
  dot,
  length,
  lerp,
  normalize,
  ORIGIN,
  scale,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import type { PlacedHub } from '../../solid/lookup.ts';
import type { HubShell } from '../hub-shells.ts';
import { ringPoints, turnAbout, zip } from '../tube.ts';
import type { Body, Lid } from './body.ts';
import type { RawUnion } from './boolean.ts';
import { skirtOf } from './foot.ts';
import { pointOf, type Faced, type Shading } from './manifold.ts';
import { ringOf } from './piece.ts';
import { hubSurface, read, type ExactSurface } from './surface.ts';

/** Where a share is open, or will be once its lid is off. */
interface End {
  readonly key: number;
  readonly farKey: number;
  /** Anticlockwise about the way to the far hub. */
  readonly vertices: readonly number[];
}

/** In beam radii: how far the tip of a lid stands out of its ring. */
const LID_HEIGHT = 1 / 4;

/** How far toward the middle of a triangle to look for the face that its corner lies on. */
const PEEK = 0.05;

/** Numbers that are added at the end. */
class Growing<Numbers extends Float32Array | Uint32Array> {
  length = 0;
  array: Numbers;

  constructor(array: Numbers) {
    this.array = array;
  }

  /** Gives the number of the three among all threes. */
  add(a: number, b: number, c: number): number {
    if (this.length === this.array.length) this.array = doubled(this.array);
    this.array[this.length++] = a;
    this.array[this.length++] = b;
    this.array[this.length++] = c;
    return this.length / 3 - 1;
  }
}

/** Each triangle is a face of its own. */
export class Shares {
  /** By face, the lid toward a clean hub that it is part of. */
  readonly lids = new Map<number, Lid>();
  /** Faces that may cross others, or turn over, wherever they are. */
  readonly doubtful = new Set<number>();
  /** By face. */
  readonly surfaces: ExactSurface[] = [];
  private readonly network: Network;
  private readonly tolerance: number;
  private readonly isClean: (key: number) => boolean;
  private readonly positions = new Growing(new Float32Array(3072));
  private readonly triangles = new Growing(new Uint32Array(3072));
  /** One for each vertex, and more on a crease. */
  private readonly normals = new Growing(new Float32Array(3072));
  /** For each corner, its place in `normals`. */
  private readonly shaded = new Growing(new Uint32Array(3072));
  /** For each vertex, the place of its first normal. */
  private readonly firstNormals: number[] = [];
  /** The faces of hubs in contact come first. This many are theirs. */
  private contactCount = 0;
  /** Those that wait for the far hub, by its key and their own. */
  private readonly ends = new Map<string, End>();

  /** `isClean` tells the hubs that are meshed alone. */
  constructor(network: Network, tolerance: number, isClean: (key: number) => boolean) {
    this.network = network;
    this.tolerance = tolerance;
    this.isClean = isClean;
  }

  /** To be called first. The lids toward hubs that will be added are taken off. */
  addUnion(union: RawUnion, bodies: readonly Body[], isAdded: (key: number) => boolean): void {
    const { positions, triangles, labels } = union;
    for (let vertex = 0; 3 * vertex < positions.length; vertex++)
      this.addVertex(pointOf(positions, vertex), ORIGIN);
    const opened = new Map<Lid, number[]>();
    labels.forEach((label, t) => {
      const { surface, lid } = bodies[label >> 1];
      const isLid = lid && label % 2 === 1;
      if (isLid && isAdded(lid.farKey)) {
        opened.set(lid, [...(opened.get(lid) ?? []), t]);
        return;
      }
      const face = this.addTriangle(triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]);
      this.surfaces.push(surface);
      this.doubtful.add(face);
      if (isLid && this.isClean(lid.farKey)) this.lids.set(face, lid);
    });
    this.contactCount = this.surfaces.length;
    for (const [lid, covering] of opened) {
      const vertices = ringOf(union, lid, covering);
      for (const vertex of vertices) {
        const { normal } = read(bodies[labels[covering[0]] >> 1].surface, pointOf(positions, vertex));
        this.normals.array.set(normal, 3 * this.firstNormals[vertex]);
      }
      this.join({ ...lid, vertices });
    }
  }

  /** `isAdded` tells the hubs that this mesh holds. Toward any other, the share ends halfway, under a lid. */
  addHub(hub: PlacedHub, shell: HubShell, isDoubtful: boolean, isAdded: (key: number) => boolean): void {
    const { key, center, placement } = hub;
    const { shape, rotation, links } = placement;
    const inWorld = (point: Vec3): Vec3 => add(center, rotate(rotation, point));
    const [first, firstNormal] = [this.firstNormals.length, this.normals.length / 3];
    const skirt = shape.spokes ? skirtOf(shape, this.tolerance) : undefined;
    const rim = new Set(shell.rim);
    for (let at = 0; 3 * at < shell.normals.length; at++) {
      const normal = rotate(rotation, pointOf(shell.normals, at));
      const point = 3 * at < shell.positions.length && pointOf(shell.positions, at);
      if (point) this.addVertex(inWorld(skirt && rim.has(at) ? add(point, skirt.drop) : point), normal);
      else this.normals.add(...normal);
    }
    const { triangles, shadedTriangles: shaded } = shell;
    for (let at = 0; at < triangles.length; at += 3) {
      const face = this.triangles.add(
        first + triangles[at],
        first + triangles[at + 1],
        first + triangles[at + 2],
      );
      this.shaded.add(firstNormal + shaded[at], firstNormal + shaded[at + 1], firstNormal + shaded[at + 2]);
      if (isDoubtful) this.doubtful.add(face);
    }
    if (skirt) {
      const down = normalize(rotate(rotation, skirt.drop));
      this.addFan([...rim].map((vertex) => first + vertex).reverse(), inWorld(skirt.tip), down);
    }

    beamStubs(shape).forEach((stub, i) => {
      const farKey = this.network.links(key)[links[i]].to;
      const vertices = Array.from(shell.rings[i].vertices, (vertex) => first + vertex);
      if (isAdded(farKey)) {
        this.join({ key, farKey, vertices });
        return;
      }
      const [H, level] = [stubQuadric(stub), halfwayLevel(stub)];
      const points = ringPoints(stub, level, vertices.length);
      const last = points.map((point) =>
        this.addVertex(inWorld(point), rotate(rotation, normalize(halfGradient(H, point)))),
      );
      const direction = rotate(rotation, stub.direction);
      this.addStrip(vertices, last, center, direction);
      const tip = scale(stub.direction, axialPosition(stub, level) + LID_HEIGHT * sectionRadius(stub, level));
      const lid = { key, farKey, ring: points.map(inWorld) };
      for (const face of this.addFan(last, inWorld(tip), direction))
        if (this.isClean(farKey)) this.lids.set(face, lid);
    });
    const surface = hubSurface(hub);
    while (3 * this.surfaces.length < this.triangles.length) this.surfaces.push(surface);
  }

  isInContact(face: number): boolean {
    return face < this.contactCount;
  }

  mesh(): Faced {
    const { positions, triangles } = this;
    return {
      positions: positions.array.subarray(0, positions.length),
      triangles: triangles.array.subarray(0, triangles.length),
      faces: new Uint32Array(triangles.length / 3).map((_, face) => face),
    };
  }

  /** Exact at the vertices of the shares, and between them a weighted mean. */
  readonly shading: Shading = (face, corner, middle) => {
    if (this.isInContact(face)) return read(this.surfaces[face], corner, lerp(corner, middle, PEEK)).normal;
    const [p, vertices] = [this.positions.array, this.triangles.array];
    const normalAt = (i: number): Vec3 => pointOf(this.normals.array, this.shaded.array[3 * face + i]);
    for (let i = 0; i < 3; i++) {
      const at = 3 * vertices[3 * face + i];
      if (p[at] === corner[0] && p[at + 1] === corner[1] && p[at + 2] === corner[2]) return normalAt(i);
    }
    const points = [0, 1, 2].map((i) => pointOf(p, vertices[3 * face + i]));
    const mean = points.reduce((sum, _, i) => {
      const weight = length(areaNormal([corner, points[(i + 1) % 3], points[(i + 2) % 3]]));
      return addScaled(sum, normalAt(i), weight);
    }, ORIGIN);
    return dot(mean, mean) > 0 ? normalize(mean) : normalAt(0);
  };

  private addVertex(point: Vec3, normal: Vec3): number {
    this.firstNormals.push(this.normals.add(normal[0], normal[1], normal[2]));
    return this.positions.add(point[0], point[1], point[2]);
  }

  private addTriangle(a: number, b: number, c: number): number {
    this.shaded.add(this.firstNormals[a], this.firstNormals[b], this.firstNormals[c]);
    return this.triangles.add(a, b, c);
  }

  /** Closes a ring that runs anticlockwise about `normal`, and gives the faces. */
  private addFan(ring: readonly number[], tip: Vec3, normal: Vec3): number[] {
    const apex = this.addVertex(tip, normal);
    const own = this.firstNormals[apex];
    return ring.map((vertex, i) => {
      this.shaded.add(own, own, own);
      return this.triangles.add(vertex, ring[(i + 1) % ring.length], apex);
    });
  }

  private addStrip(near: readonly number[], far: readonly number[], origin: Vec3, axis: Vec3): void {
    const [from, to] = [near, far].map(([vertex]) => subtract(pointOf(this.positions.array, vertex), origin));
    const both = [...near, ...far];
    const strip = zip(near.length, far.length, turnAbout(axis, from, to));
    for (let at = 0; at < strip.length; at += 3)
      this.addTriangle(both[strip[at]], both[strip[at + 1]], both[strip[at + 2]]);
  }

  /** The second end of a beam to come is joined to the first. */
  private join(end: End): void {
    const other = this.ends.get(`${end.key} ${end.farKey}`);
    if (!other) {
      this.ends.set(`${end.farKey} ${end.key}`, end);
      return;
    }
    const [near, far] = [end.key, end.farKey].map((key) => this.network.hub(key).center);
    this.addStrip(end.vertices, other.vertices.toReversed(), near, normalize(subtract(far, near)));
  }
}
