/** Finds the distinct hubs, so that each is solved once. Those that differ by a rotation and the order of their stubs are alike. */
import type { Joint } from '../hub/active-set.ts';
import { batchesOf, runBatches, type Progress } from '../hub/batches.ts';
import { sharpCouplings } from '../hub/fit.ts';
import { sizesForRadius, type SizeForRadius } from '../hub/size-for-radius.ts';
import type { Stub } from '../hub/stub.ts';
import { planeGradient, type Plane } from '../math/plane.ts';
import { frameOf, IDENTITY, rotate, rotationBetween, type Rotation } from '../math/rotation.ts';
import { CONGRUENT } from '../math/tolerance.ts';
import { cross, distance, dot, length, perpendicular } from '../math/vector.ts';
import type { Placement } from './layer.ts';

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);

/** A small integer that congruent hubs have in common, and others seldom. The weights are arbitrary. */
function fingerprint({ radius, stubs, M, cuts }: Joint): number {
  let sum = cuts?.reduce((total, cut) => total + 0.37 * Math.abs(cut[3]) + 0.11 * radius, radius) ?? radius;
  for (let i = 0; i < stubs.length; i++) {
    const stub = stubs[i];
    sum += 0.31 * stub.length + 0.47 * stub.k + 0.83 * stub.farRadius;
    for (let j = 0; j < i; j++) {
      const shifted = dot(stub.direction, stubs[j].direction) + 1.1;
      sum += radius * (0.59 * M[i * stubs.length + j] + 0.23 * shifted * shifted * shifted);
    }
  }
  single[0] = sum;
  return singleBits[0] & 0x3fffffff;
}

const near = (a: number, b: number): boolean => Math.abs(a - b) <= CONGRUENT * Math.abs(a);

const sameBeam = (a: Stub, b: Stub): boolean =>
  near(a.length, b.length) && near(a.k, b.k) && near(a.farRadius, b.farRadius) && near(a.share, b.share);

/** The rotations that lay two chosen stubs of the shape on two like stubs of the joint. */
function* candidateRotations(shape: Joint, joint: Joint): Generator<Rotation> {
  yield IDENTITY;
  if (shape.stubs.length === 0) return;
  const [first] = shape.stubs;
  const second = shape.stubs.find((stub) => length(cross(first.direction, stub.direction)) > 0.1);
  const from = frameOf(first.direction, second?.direction ?? perpendicular(first.direction));
  for (const one of joint.stubs.filter((stub) => sameBeam(stub, first))) {
    if (!second) {
      yield rotationBetween(from, frameOf(one.direction, perpendicular(one.direction)));
      continue;
    }
    const cos = dot(first.direction, second.direction);
    for (const two of joint.stubs) {
      if (sameBeam(two, second) && Math.abs(dot(one.direction, two.direction) - cos) < CONGRUENT) {
        yield rotationBetween(from, frameOf(one.direction, two.direction));
      }
    }
  }
}

/** Which of the joint's stubs each of the shape's becomes under the rotation, if the two hubs then agree. */
function matchStubs(shape: Joint, joint: Joint, rotation: Rotation): number[] | undefined {
  const links: number[] = [];
  for (const stub of shape.stubs) {
    const direction = rotate(rotation, stub.direction);
    const link = joint.stubs.findIndex(
      (other, j) =>
        distance(other.direction, direction) < CONGRUENT && sameBeam(other, stub) && !links.includes(j),
    );
    if (link < 0) return undefined;
    links.push(link);
  }
  const n = links.length;
  const sameCouplings = shape.M.every(
    (m, at) => Math.abs(m - joint.M[links[Math.floor(at / n)] * n + links[at % n]]) <= CONGRUENT * (1 - m),
  );
  const isMatched = (cut: Plane): boolean | undefined => {
    const normal = rotate(rotation, planeGradient(cut));
    return joint.cuts?.some(
      (other) =>
        distance(normal, planeGradient(other)) + Math.abs(cut[3] - other[3]) / shape.radius < CONGRUENT,
    );
  };
  const sameCuts = shape.cuts?.length === joint.cuts?.length && (shape.cuts?.every(isMatched) ?? true);
  return sameCouplings && sameCuts ? links : undefined;
}

/** A placement whose shape is still to be solved. */
export interface Match extends Omit<Placement, 'shape'> {
  /** Among the library's joints. */
  readonly index: number;
}

/** For each number of stubs, those stubs in their own order. */
export const IN_ORDER = Array.from({ length: 33 }, (_, count) => [...Array(count).keys()]);

export class JointLibrary {
  readonly joints: Joint[] = [];
  private readonly lastByFingerprint = new Map<number, number>();
  /** For each joint, the one before it with the same fingerprint, or −1. */
  private readonly earlier: number[] = [];

  match(joint: Joint): Match {
    const key = fingerprint(joint);
    const last = this.lastByFingerprint.get(key) ?? -1;
    for (let index = last; index >= 0; index = this.earlier[index]) {
      const known = this.joints[index];
      if (
        known.stubs.length !== joint.stubs.length ||
        known.spokes !== joint.spokes ||
        !near(known.radius, joint.radius)
      )
        continue;
      for (const rotation of candidateRotations(known, joint)) {
        const links = matchStubs(known, joint, rotation);
        if (links) return { index, rotation, links };
      }
    }
    const { radius, stubs, M, spokes, cuts } = joint;
    const index = this.joints.push({ radius, stubs, M, spokes, cuts }) - 1;
    this.earlier.push(last);
    this.lastByFingerprint.set(key, index);
    return { index, rotation: IDENTITY, links: IN_ORDER[stubs.length] };
  }
}

/** Room for the hubs of some hundreds of hand edits. */
const SPARE_SIZES = 5000;
/** A batch of about 20 ms. */
const PAIRS_TO_SIZE = 500;

/** Finds the size that gives a fillet radius, once for each distinct hub. So congruent hubs still share a shape. */
export class SizeLibrary {
  readonly filletRadius: number;
  private readonly sharp = new JointLibrary();
  private readonly sizes = new Map<Joint, SizeForRadius>();

  constructor(filletRadius: number) {
    this.filletRadius = filletRadius;
  }

  /** Whether it can serve a later design. Hubs that are long gone pile up in it, so in time it is started afresh. */
  suits(filletRadius: number, hubCount: number): boolean {
    return filletRadius === this.filletRadius && this.sizes.size <= hubCount + SPARE_SIZES;
  }

  /** A sharp joint that stands for each hub, and in batches those whose size is still to be found. */
  lookUp(hubs: readonly Omit<Joint, 'M'>[]): { joints: Joint[]; batches: Joint[][] } {
    const joints = hubs.map(
      ({ radius, stubs }) =>
        this.sharp.joints[this.sharp.match({ radius, stubs, M: sharpCouplings(stubs.length) }).index],
    );
    return {
      joints,
      batches: batchesOf(
        [...new Set(joints)].filter((joint) => !this.sizes.has(joint)),
        PAIRS_TO_SIZE,
      ),
    };
  }

  learn(batch: readonly Joint[], sizes: readonly SizeForRadius[]): void {
    batch.forEach((joint, i) => this.sizes.set(joint, sizes[i]));
  }

  sizesFor(hubs: readonly Omit<Joint, 'M'>[], onProgress?: Progress): SizeForRadius[] {
    const { joints, batches } = this.lookUp(hubs);
    runBatches({ job: sizesForRadius, batches, setting: this.filletRadius, onProgress }).forEach((sizes, i) =>
      this.learn(batches[i], sizes),
    );
    return joints.map((joint) => this.sizes.get(joint) as SizeForRadius);
  }
}
