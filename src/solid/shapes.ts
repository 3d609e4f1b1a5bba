/** Solves each distinct hub once. Hubs that differ only by a rotation and the order of their stubs share a shape. */
import type { Joint } from '../hub/active-set.ts';
import type { Traced } from '../hub/faces.ts';
import { solveHub, type HubShape } from '../hub/hub.ts';
import { frameOf, IDENTITY, rotate, rotationBetween, type Rotation } from '../math/rotation.ts';
import { sizeForRadius, type SizeForRadius } from '../hub/size-for-radius.ts';
import type { Stub } from '../hub/stub.ts';
import { CONGRUENT } from '../math/tolerance.ts';
import { cross, distance, dot, length, perpendicular } from '../math/vector.ts';
import type { Placement } from './layer.ts';

/** A number that congruent hubs have in common, and others seldom. The weights are arbitrary. */
function fingerprint({ radius, stubs, M }: Joint): number {
  let sum = radius;
  stubs.forEach((stub, i) => {
    sum += 0.31 * stub.length + 0.47 * stub.k + 0.83 * stub.farRadius;
    for (let j = 0; j < i; j++) {
      sum +=
        radius *
        (0.59 * M[i * stubs.length + j] + 0.23 * (dot(stub.direction, stubs[j].direction) + 1.1) ** 3);
    }
  });
  return Math.fround(sum);
}

const near = (a: number, b: number): boolean => Math.abs(a - b) <= CONGRUENT * Math.abs(a);

const sameBeam = (a: Stub, b: Stub): boolean =>
  near(a.length, b.length) && near(a.k, b.k) && near(a.farRadius, b.farRadius);

/** The rotations that lay two chosen stubs of the shape on two like stubs of the joint. */
function* candidateRotations(shape: HubShape, joint: Joint): Generator<Rotation> {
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
function matchStubs(shape: HubShape, joint: Joint, rotation: Rotation): number[] | undefined {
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
  return sameCouplings ? links : undefined;
}

export class ShapeLibrary {
  private readonly shapes = new Map<number, HubShape[]>();

  place(joint: Joint & { readonly traced?: Traced }): Placement {
    const key = fingerprint(joint);
    const alike = this.shapes.get(key) ?? [];
    for (const shape of alike) {
      if (shape.stubs.length !== joint.stubs.length || !near(shape.radius, joint.radius)) continue;
      for (const rotation of candidateRotations(shape, joint)) {
        const links = matchStubs(shape, joint, rotation);
        if (links) return { shape, rotation, links };
      }
    }
    const shape = solveHub(joint, joint.traced);
    this.shapes.set(key, [...alike, shape]);
    return { shape, rotation: IDENTITY, links: joint.stubs.map((_, i) => i) };
  }
}

/** Room for the hubs of some hundreds of hand edits. */
const SPARE_SIZES = 5000;

/** Finds the size that gives a fillet radius, once for each distinct hub. So congruent hubs still share a shape. */
export class SizeLibrary {
  private readonly filletRadius: number;
  private readonly sharpShapes = new ShapeLibrary();
  private readonly sizes = new Map<HubShape, SizeForRadius>();

  constructor(filletRadius: number) {
    this.filletRadius = filletRadius;
  }

  /** Whether it can serve a later design. Hubs that are long gone pile up in it, so in time it is started afresh. */
  suits(filletRadius: number, hubCount: number): boolean {
    return filletRadius === this.filletRadius && this.sizes.size <= hubCount + SPARE_SIZES;
  }

  sizeFor(radius: number, stubs: readonly Stub[]): SizeForRadius {
    const M = new Float64Array(stubs.length ** 2).fill(1);
    const { shape } = this.sharpShapes.place({ radius, stubs, M });
    const known = this.sizes.get(shape);
    if (known) return known;
    const found = sizeForRadius({ radius, stubs }, this.filletRadius);
    // The faces are of this hub's own stubs, and too large to keep.
    this.sizes.set(shape, { size: found.size, shortfall: found.shortfall });
    return found;
  }
}
