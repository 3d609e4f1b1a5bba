/**
 * What is surely inside the bodies of a union, whatever their facets: each ball and each straight beam, less a rind.
 * These are convex, so a triangle with its corners in one of them is buried. Where beams are short, most triangles are.
 */
import { makeStub, profileOf } from '../../hub/stub.ts';
import { BoxTree } from '../../math/box-tree.ts';
import { ORIGIN, subtract, type Vec3 } from '../../math/vector.ts';
import { placedHub } from '../../solid/hub-groups.ts';
import { stubOf } from '../../solid/joints.ts';
import type { Solid } from '../../solid/solid.ts';

/** In sags. A body's facets are at most one sag deep. */
const RIND = 1.5;

/** The numbers of a core: its centre and its squared radius there, and the G and k of its stub. */
const STRIDE = 9;

export class Cores {
  private readonly numbers: Float64Array;
  private readonly tree: BoxTree;
  /** By vertex, a bit for each of the cores in hand that holds it. */
  private masks = new Int32Array(0);

  /** Of the given hubs, and the beams among them. A foot's ball is cut off at its wall, and so gives none. */
  constructor(solid: Solid, keys: readonly number[], sag: number) {
    const { network } = solid;
    const whole = new Set(keys.filter((key) => !placedHub(solid, key).placement.shape.spokes));
    const numbers: number[] = [];
    const boxes: number[] = [];
    const add = (from: Vec3, to: Vec3, radius: number, farRadius: number): void => {
      const stub = makeStub(subtract(to, from), radius, farRadius);
      const { G, k } = typeof stub === 'string' ? { G: [...ORIGIN, 0], k: 0 } : stub;
      numbers.push(...from, radius ** 2, ...G, k);
      for (const way of [-1, 1])
        boxes.push(...from.map((x, axis) => way * Math.max(way * x + radius, way * to[axis] + farRadius)));
    };
    for (const key of whole) {
      const { center, radius } = network.hub(key);
      const straight = network
        .links(key)
        .filter(
          (link) =>
            whole.has(link.to) && ['cylinder', 'cone'].includes(profileOf(stubOf(network, key, link))),
        );
      if (straight.length === 0) add(center, center, radius - RIND * sag, radius - RIND * sag);
      for (const far of straight.filter(({ to }) => to > key).map(({ to }) => network.hub(to)))
        add(center, far.center, radius - RIND * sag, far.radius - RIND * sag);
    }
    this.numbers = Float64Array.from(numbers);
    this.tree = new BoxTree(Float32Array.from(boxes));
  }

  /** Takes the buried ones among some triangles that lie close together. One may be taken more than once. */
  visitBuried(positions: Float32Array, corners: Uint32Array, take: (t: number) => void): void {
    if (3 * this.masks.length < positions.length) this.masks = new Int32Array(positions.length / 3);
    const { masks } = this;
    const vertices: number[] = [];
    const box = Float32Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
    for (const vertex of corners) {
      if (masks[vertex] !== 0) continue;
      masks[vertex] = 1;
      vertices.push(vertex);
      for (let axis = 0; axis < 3; axis++) {
        box[axis] = Math.min(box[axis], positions[3 * vertex + axis]);
        box[3 + axis] = Math.max(box[3 + axis], positions[3 * vertex + axis]);
      }
    }
    const near = this.tree.search(box);
    for (let first = 0; first < near.length; first += 32) {
      const some = near.slice(first, first + 32);
      for (const vertex of vertices) masks[vertex] = this.maskOf(some, positions, 3 * vertex);
      for (let at = 0; at < corners.length; at += 3)
        if (masks[corners[at]] & masks[corners[at + 1]] & masks[corners[at + 2]]) take(at / 3);
    }
    for (const vertex of vertices) masks[vertex] = 0;
  }

  private maskOf(cores: readonly number[], positions: Float32Array, vertex: number): number {
    const n = this.numbers;
    let mask = 0;
    for (let i = 0; i < cores.length; i++) {
      const at = STRIDE * cores[i];
      const x = positions[vertex] - n[at];
      const y = positions[vertex + 1] - n[at + 1];
      const z = positions[vertex + 2] - n[at + 2];
      const level = n[at + 4] * x + n[at + 5] * y + n[at + 6] * z + n[at + 7];
      const weight = level < 0 ? 0 : level > n[at + 8] ? n[at + 8] : level;
      if (x * x + y * y + z * z - n[at + 3] < weight * (2 * level - weight)) mask |= 1 << i;
    }
    return mask;
  }
}
