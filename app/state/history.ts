/** Undo and redo, as plain data. Designs share what they have in common, so a step costs little. */
import type { Design } from '../../src/design/design.ts';

export const MAX_STEPS = 200;

export interface Step {
  readonly design: Design;
  /** Names the piece of work, and its autosave. Editing keeps it, and opening something changes it. */
  readonly work: string;
}

export interface History extends Step {
  readonly past: readonly Step[];
  readonly future: readonly Step[];
  /** The gesture that made the present step. More of it changes that step instead of adding one. */
  readonly gesture?: number;
}

const stepOf = ({ design, work }: Step): Step => ({ design, work });
const isSame = (a: Step, b?: Step) => a.design === b?.design && a.work === b.work;

export const startAt = (step: Step): History => ({
  ...stepOf(step),
  past: [],
  future: [],
  gesture: undefined,
});

export function advance(history: History, step: Step, gesture?: number): History {
  if (isSame(step, history)) return history;
  const goesOn = gesture !== undefined && gesture === history.gesture;
  // A drag that is called off ends where it began, and leaves no step.
  if (goesOn && isSame(step, history.past.at(-1))) return { ...stepBack(history), future: [] };
  const past = goesOn ? history.past : [...history.past, stepOf(history)].slice(-MAX_STEPS);
  return { ...step, past, future: [], gesture };
}

export function stepBack(history: History): History {
  const { past, future } = history;
  const step = past.at(-1);
  return step ? { ...startAt(step), past: past.slice(0, -1), future: [stepOf(history), ...future] } : history;
}

export function stepForward(history: History): History {
  const [step, ...future] = history.future;
  return step ? { ...startAt(step), past: [...history.past, stepOf(history)], future } : history;
}

/** Forgets a design that turned out not to build, so that undo cannot get stuck on it. */
export const without = (history: History, design: Design): History => ({
  ...history,
  past: history.past.filter((step) => step.design !== design),
  future: history.future.filter((step) => step.design !== design),
});
