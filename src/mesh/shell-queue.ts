/** Meshes many hubs on every core, and hands out their shells in order. */
import { quote } from '../design/errors.ts';
import type { Joint } from '../hub/active-set.ts';
import { batchesOf, beginBatches, type Begun, type Progress } from '../hub/batches.ts';
import type { HubShape } from '../hub/hub.ts';
import { placedHub } from '../solid/hub-groups.ts';
import type { Solid } from '../solid/solid.ts';
import { meshHubs, type HubShell, type HubShells } from './hub-shells.ts';
import { MeshError } from './limits.ts';

/** A batch of about 30 ms. */
const PAIRS_TO_MESH = 16;

type Made = ReturnType<typeof meshHubs>;

/** Begins `meshHubs` on some batches, or declines. */
export type ShellRunner = (
  batches: readonly (readonly Joint[])[],
  tolerance: number,
) => Promise<Begun<Promise<Made>> | undefined>;

let shellRunner: ShellRunner | undefined;

/** For the page, whose workers cannot be waited for within a call as Node's threads can. */
export function setShellRunner(runner: ShellRunner): void {
  shellRunner = runner;
}

/** Gives the shell of the next joint. An error names the hub that has this id. */
export type NextShell = (id: string) => Promise<HubShell>;

/** The other cores begin at once, and go on for as long as `use` takes. */
export async function withShells<Result>(
  joints: readonly Joint[],
  tolerance: number,
  use: (next: NextShell) => Promise<Result>,
): Promise<Result> {
  const batches = batchesOf(joints, PAIRS_TO_MESH);
  const begun =
    (await shellRunner?.(batches, tolerance)) ?? beginBatches({ job: meshHubs, batches, setting: tolerance });
  let [ready, taken]: [Made, number] = [[], 0];
  try {
    return await use(async (id) => {
      if (ready.length === 0) ready = await begun.take(taken++);
      const shell = ready.shift() as HubShell | string;
      if (typeof shell === 'string') throw new MeshError(`At hub ${quote(id)}, ${shell}.`);
      return shell;
    });
  } finally {
    begun.stop();
  }
}

/**
 * Makes the shells that are still lacking, given the id of a hub for each shape. The other cores begin while `meanwhile`
 * is done, and its result is handed on.
 */
export function makeShells<Result>(
  shells: HubShells,
  ids: ReadonlyMap<HubShape, string>,
  onProgress: Progress,
  meanwhile?: () => Result,
): Promise<Result | undefined> {
  const lacking = [...ids].filter(([shape]) => !shells.has(shape));
  const shapes = lacking.map(([shape]) => shape);
  return withShells(shapes, shells.tolerance, async (next) => {
    const result = meanwhile?.();
    for (const [done, [shape, id]] of lacking.entries()) {
      onProgress(done / lacking.length);
      shells.keep(shape, await next(id));
    }
    return result;
  });
}

/** The id of the first hub of each shape. */
export function idsByShape(solid: Solid, keys: Iterable<number>, isWanted: (key: number) => boolean) {
  const ids = new Map<HubShape, string>();
  for (const key of keys) {
    const shape = isWanted(key) && placedHub(solid, key).placement.shape;
    if (shape && !ids.has(shape)) ids.set(shape, solid.network.hub(key).id);
  }
  return ids;
}
