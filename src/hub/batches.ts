/**
 * Work on many hubs, each of which needs nothing but its joint. It is cut into batches, so that threads can share it.
 * This module knows no threads: Node's entry point brings them, and the page has workers of its own.
 */
import type { Plane } from '../math/plane.ts';
import type { Joint } from './active-set.ts';
import type { Stub } from './stub.ts';

export type Progress = (fraction: number) => void;

/** Its result must survive a structured clone. */
export type BatchJob<Result> = (joints: readonly Joint[], setting: number) => Result;

export interface Work<Result> {
  readonly job: BatchJob<Result>;
  readonly batches: readonly (readonly Joint[])[];
  readonly setting?: number;
}

/** Work that has begun. Whoever asks for a result that is not ready works on the batches meanwhile. */
export interface Begun<Result> {
  /** Each is to be asked for once, and in order. */
  take(batch: number): Result;
  stop(): void;
}

export type Runner = <Result>(work: Work<Result>) => Begun<Result>;

export const runAlone: Runner = ({ job, batches, setting = 0 }) => ({
  take: (batch) => job(batches[batch], setting),
  stop: () => undefined,
});

let runner = runAlone;

export function setRunner(next: Runner): void {
  runner = next;
}

export const beginBatches: Runner = (work) => runner(work);

/** A result for each batch. */
export function runBatches<Result>(work: Work<Result> & { readonly onProgress?: Progress }): Result[] {
  const begun = beginBatches(work);
  try {
    return work.batches.map((_, done, { length }) => {
      work.onProgress?.(done / length);
      return begun.take(done);
    });
  } finally {
    begun.stop();
  }
}

export const pairsIn = ({ stubs }: Pick<Joint, 'stubs'>): number => (stubs.length * (stubs.length - 1)) / 2;

/** The work on a hub grows with its pairs of stubs. A batch ends once it has this many. */
export function batchesOf<Hub extends Joint>(joints: readonly Hub[], pairs: number): Hub[][] {
  const batches: Hub[][] = [];
  let taken = Infinity;
  for (const joint of joints) {
    if (taken >= pairs) {
      batches.push([]);
      taken = 0;
    }
    batches[batches.length - 1].push(joint);
    taken += 1 + pairsIn(joint);
  }
  return batches;
}

const STUB_NUMBERS = 11;

export const encodedLength = (joints: readonly Joint[]): number =>
  joints.reduce(
    (sum, { stubs, M, cuts }) => sum + 4 + STUB_NUMBERS * stubs.length + M.length + 4 * (cuts?.length ?? 0),
    0,
  );

/** As plain numbers, which go to another thread many times faster than objects do. */
export function encodeJoints(
  joints: readonly Joint[],
  into: Float64Array = new Float64Array(encodedLength(joints)),
): Float64Array {
  let at = 0;
  for (const { radius, stubs, M, spokes = 0, cuts = [] } of joints) {
    into[at++] = stubs.length;
    into[at++] = spokes;
    into[at++] = cuts.length;
    for (const cut of cuts) for (let i = 0; i < 4; i++) into[at++] = cut[i];
    into[at++] = radius;
    for (const { direction, length, farRadius, k, G, share } of stubs) {
      for (let i = 0; i < 3; i++) into[at++] = direction[i];
      for (let i = 0; i < 4; i++) into[at++] = G[i];
      into[at++] = length;
      into[at++] = farRadius;
      into[at++] = k;
      into[at++] = share;
    }
    into.set(M, at);
    at += M.length;
  }
  return into;
}

export function decodeJoints(x: Float64Array): Joint[] {
  const joints: Joint[] = [];
  for (let at = 0; at < x.length;) {
    const count = x[at++];
    const spokes = x[at++];
    const cuts: Plane[] = [];
    for (let left = x[at++]; left > 0; left--) cuts.push([x[at++], x[at++], x[at++], x[at++]]);
    const radius = x[at++];
    const stubs: Stub[] = [];
    for (; stubs.length < count; at += STUB_NUMBERS) {
      stubs.push({
        direction: [x[at], x[at + 1], x[at + 2]],
        length: x[at + 7],
        radius,
        farRadius: x[at + 8],
        k: x[at + 9],
        G: [x[at + 3], x[at + 4], x[at + 5], x[at + 6]],
        share: x[at + 10],
      });
    }
    joints.push({
      radius,
      stubs,
      M: x.subarray(at, (at += count * count)),
      ...(spokes > 0 && { spokes }),
      ...(cuts.length > 0 && { cuts }),
    });
  }
  return joints;
}
