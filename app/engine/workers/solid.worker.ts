/** Holds the solid of the last design that could be built. Once it has loaded `later.ts`, it answers calls in the order they were made. */
import { expose, transfer } from 'comlink';
import type { Design } from '../../../src/design/design.ts';
import { openableSides } from '../../../src/lattice/walls/describe.ts';
import type { Vec3 } from '../../../src/math/vector.ts';
import {
  applyUpdate,
  packLayers,
  packWalls,
  transferablesOf,
  type PackedUpdate,
} from '../../../src/render/pack.ts';
import { changedPoints } from '../../../src/solid/changes.ts';
import type { HubReport } from '../../../src/solid/reports.ts';
import { Solid } from '../../../src/solid/solid.ts';
import type { Revision } from '../revision.ts';
import { Crew } from './crew.ts';
import { editQueries } from './edit-queries.ts';
import { Filling } from './filling.ts';
import { startHubThread } from './hub-thread.ts';
import type * as Later from './later.ts';
import { loaded } from './loaded.ts';
import { throttled } from './progress.ts';

let solid: Solid | undefined;
/** The solid whose picture the page has been sent. */
let sent: Solid | undefined;
let isolated: { id: string; solid: Solid } | undefined;
let sharpSolid: Solid | undefined;
let filling: Filling | undefined;
let watched: readonly string[] = [];
let progressListener: ((fraction: number) => void) | undefined;

const reportsOf = (source?: Solid): HubReport[] => watched.flatMap((id) => source?.hub(id) ?? []);

const throttledProgress = () => throttled((fraction) => progressListener?.(fraction));

/** A lattice with more pairs of stubs than this, about a second's work, is shown before it is solved. */
const MOST_PAIRS = 100_000;

/** What the picture of `before` lacks for that of `next`. */
const packChanges = (next: Solid, before?: Solid, base?: PackedUpdate['base']): PackedUpdate => ({
  ...packLayers(next.layers, before?.layers, base),
  ...((!before || before.walls !== next.walls) && { walls: packWalls(next.walls) }),
});

/** The picture of one hub alone; undefined if there is no such hub. */
function isolate(id: string | undefined, source = solid) {
  isolated = id !== undefined && source?.hub(id) ? { id, solid: source.isolated(id) } : undefined;
  if (!isolated) return undefined;
  const { bounds } = isolated.solid;
  return { id: isolated.id, packed: applyUpdate(undefined, packChanges(isolated.solid)), bounds };
}

let later: Promise<Pick<typeof Later, 'checkRevision'> & ReturnType<typeof Later.laterQueries>> | undefined;

const loadLater = () =>
  (later ??= loaded(import('./later.ts')).then(({ checkRevision, laterQueries }) => ({
    checkRevision,
    ...laterQueries(() => ({ whole: solid, alone: isolated?.solid, sharp: sharpSolid })),
  })));

const api = {
  ...editQueries(
    () => solid,
    () => isolated?.id,
  ),

  /** Throws if the design is unsound, and then keeps the solid that it had. `sound` is the design, if it needs no check. */
  async build(revision: Revision, sound?: Design) {
    const design = sound ?? (await loadLater()).checkRevision(revision, solid);
    const next = new Solid(design, {
      previous: solid,
      onProgress: throttledProgress(),
      mostPairs: MOST_PAIRS,
    });
    const { bounds, hubCount, beamCount } = next;
    const hubs = reportsOf(next);
    const update = { ...packChanges(next, sent), changed: solid && changedPoints(solid, next) };
    const alone = isolate(isolated?.id, next);
    if (next.layers.base !== solid?.layers.base) {
      filling?.stop();
      filling = undefined;
    }
    solid = sent = next;
    return transfer({ update, bounds, hubCount, beamCount, hubs, alone }, transferablesOf(update));
  },

  /** Waits for more fillets, and gives the picture with them. There is none if the lattice was replaced meanwhile. */
  async fillIn() {
    const pending = solid?.layers.base.pending;
    if (pending)
      filling ??= new Filling(pending, solid?.joints.sizes, new Crew(startHubThread), throttledProgress());
    const running = filling;
    await running?.advance();
    if (!solid || running !== filling) return undefined;
    const base = running?.made?.packer.finish();
    solid = new Solid(solid.design, { previous: solid, base: running?.made?.layer });
    const update = packChanges(solid, sent, base);
    sent = solid;
    if (base?.isSolved) filling = undefined;
    return transfer(update, transferablesOf(update));
  },

  /** The first call. With a design, it takes over from a worker that ended: the page still has the picture. */
  start(
    onProgress: (fraction: number) => void,
    design: Design | undefined,
    watchedIds: readonly string[],
    isolatedId: string | undefined,
  ) {
    progressListener = onProgress;
    watched = watchedIds;
    solid = design && new Solid(design);
    isolate(isolatedId);
  },

  watch(ids: readonly string[]) {
    watched = ids;
    return reportsOf(solid);
  },

  isolate: (id: string | undefined) => isolate(id),

  /** The picture of what is shown, without fillets. It builds on the one before. */
  sharpen() {
    const shown = isolated?.solid ?? solid;
    if (!shown) throw new Error('There is no lattice yet.');
    const design: Design = { ...shown.design, fillets: { default: 'sharp', pairs: [] } };
    const next = new Solid(design, { previous: sharpSolid });
    const update = packChanges(next, sharpSolid);
    sharpSolid = next;
    return transfer(update, transferablesOf(update));
  },

  openableSides: () => (solid ? openableSides(solid.design.lattice) : []),

  prepare: async () => void (await loadLater()),

  hub: (id: string) => solid?.hub(id),
  nearestHub: (point: Vec3) => solid?.nearestHub(point),
};

export type SolidApi = typeof api & ReturnType<typeof Later.laterQueries>;

expose(
  new Proxy(api, {
    get: (own, name) =>
      Reflect.get(own, name) ??
      (async (...inputs: unknown[]) => Reflect.get(await loadLater(), name)(...inputs) as unknown),
  }),
);
