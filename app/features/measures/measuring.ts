import { create } from 'zustand';
import type { Design } from '../../../src/design/design.ts';
import { massOf, MATERIALS, type Material } from '../../../src/measure/materials.ts';
import type { Measures } from '../../../src/measure/measure.ts';
import { newJob } from '../../engine/engine.ts';
import { Cancelled } from '../../engine/thread.ts';
import { commit, whenSettled } from '../../state/document.ts';
import { watchShape } from '../../state/idle.ts';
import { isSameSolid, useModel } from '../../state/model.ts';
import { messageOf, showTask } from '../../state/notices.ts';
import { slot } from '../../state/storage/local.ts';
import { currentGesture } from '../../ui/gesture.ts';
import { formatMass } from '../../ui/numbers.ts';
import { CANCELLED, type Refusal } from '../../ui/refusal.ts';

interface Measuring {
  readonly measures?: Measures;
  readonly fault?: string;
  /** While it is, the measures are those of an earlier design. */
  readonly stale: boolean;
  /** Whether measuring again could narrow the errors no further. */
  readonly isFull?: boolean;
}

export const useMeasures = create<Measuring>(() => ({ stale: true }));

const [measuring, solving] = [newJob(), newJob()];

async function update(design: Design, isFull: boolean, onReport?: (fraction: number) => void) {
  try {
    const measures = await measuring.run(
      (api, report) => (isFull ? api.measures.fully(report) : api.measures.quickly()),
      { design, onReport },
    );
    useMeasures.setState({ measures, stale: false, isFull }, true);
  } catch (error) {
    if (!(error instanceof Cancelled)) useMeasures.setState({ fault: messageOf(error), stale: false }, true);
  }
}

const measureQuickly = (design: Design) => void update(design, false);

export async function measureFully() {
  const design = useModel.getState().model?.design;
  if (!design) return;
  const task = showTask('Measuring', () => measuring.cancel());
  await update(design, true, task.advance);
  task.end();
}

/** Scales every radius, as one undo step. An edit made meanwhile wins, and ends the search. */
export function reachDensity(target: number): Promise<Refusal> {
  const gesture = currentGesture();
  return whenSettled(async (before) => {
    const task = showTask('Finding the radius', () => solving.cancel());
    try {
      const { lattice, fillets } = await solving.run((api) => api.measures.reachDensity(before, target));
      return await whenSettled((now) =>
        isSameSolid(now, before) ? commit({ ...now, lattice, fillets }, gesture) : CANCELLED,
      );
    } catch (error) {
      return messageOf(error);
    } finally {
      task.end();
    }
  });
}

/** Keeps the measures up to date. Returns what stops that. */
export function startMeasuring() {
  const first = useModel.getState().model;
  if (first) measureQuickly(first.design);
  return watchShape({
    onChange(isOther) {
      measuring.cancel();
      solving.cancel();
      useMeasures.setState(
        ({ measures }) => ({ stale: true, measures: isOther ? undefined : measures }),
        true,
      );
    },
    onPause: measureQuickly,
  });
}

// What the part is to be made of. The browser remembers it; it is not part of the design.

export const CUSTOM = { id: 'custom', name: 'Custom' } as const;
/** In g/cm³. No solid is half as dense, so a figure in kg/m³ is caught. */
export const MAX_DENSITY = 50;

/** The id of a material, or a custom density. */
const stored = slot('localStorage', 'quador.material');

function materialOf(text = ''): Material {
  const density = Number(text);
  if (density > 0 && density <= MAX_DENSITY) return { ...CUSTOM, density };
  return MATERIALS.find(({ id }) => id === text) ?? MATERIALS[0];
}

export const useMaterial = create<Material>(() => materialOf(stored.read()));

export function chooseMaterial(idOrDensity: string | number) {
  useMaterial.setState(materialOf(String(idOrDensity)));
  stored.write(String(idOrDensity));
}

export const massText = ({ volume, volumeError }: Measures, { density }: Material, digits?: number): string =>
  formatMass(massOf(volume, density), massOf(volumeError, density), digits);
