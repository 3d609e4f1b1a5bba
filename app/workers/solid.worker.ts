/** Holds the solid of the last design that could be built. It answers calls in the order they were made. */
import { expose, transfer } from 'comlink';
import type { Design } from '../../src/design/design.ts';
import { checkDesign, parseDesign, serializeDesign } from '../../src/design/parse.ts';
import { checkFileSize } from '../../src/design/text.ts';
import type { Vec3 } from '../../src/geometry/vector.ts';
import { packLayers, transferablesOf } from '../../src/render/pack.ts';
import type { HubReport } from '../../src/solid/reports.ts';
import { LatticeSolid } from '../../src/solid/solid.ts';

const PROGRESS_INTERVAL_MS = 100;

let solid: LatticeSolid | undefined;
let watched: readonly string[] = [];
let progressListener: ((fraction: number) => void) | undefined;

const reportsOf = (source?: LatticeSolid): HubReport[] => watched.flatMap((id) => source?.hub(id) ?? []);

function throttledProgress() {
  let last = performance.now();
  return (fraction: number) => {
    if (performance.now() - last < PROGRESS_INTERVAL_MS) return;
    last = performance.now();
    progressListener?.(fraction);
  };
}

const api = {
  listen(listener: (fraction: number) => void) {
    progressListener = listener;
  },

  /** Throws if the design is unsound, and then keeps the solid that it had. */
  build(design: Design) {
    const next = new LatticeSolid(checkDesign(design), { previous: solid, onProgress: throttledProgress() });
    const { bounds, hubCount, beamCount } = next;
    const hubs = reportsOf(next);
    const update = packLayers(next.layers, solid?.layers);
    solid = next;
    return transfer({ update, bounds, hubCount, beamCount, hubs }, transferablesOf(update));
  },

  /** Reports on these hubs, now and with every later build. */
  watch(ids: readonly string[]) {
    watched = ids;
    return reportsOf(solid);
  },

  pick: (origin: Vec3, direction: Vec3) => solid?.pick(origin, direction) ?? null,
  hub: (id: string) => solid?.hub(id),
  nearestHub: (point: Vec3) => solid?.nearestHub(point),
  problems: () => solid?.problems() ?? [],

  // Files are read and written here too, which keeps the schema out of the page's own script.
  async read(file: Blob) {
    checkFileSize(file.size);
    return parseDesign(new Uint8Array(await file.arrayBuffer()));
  },
  write: (design: Design) => serializeDesign(design),
};

export type SolidApi = typeof api;

expose(api);
