/** What the page tells the user over the picture: a message, warnings, and work in progress. */
import { create } from 'zustand';
import { inPageWords } from '../engine/page-words.ts';

/** The message over the viewport. It stays until it is dismissed or a later edit succeeds. */
export const useNotice = create<{ message?: string }>(() => ({}));

export const notify = (message: string) => useNotice.setState({ message });
export const dismissNotice = () => useNotice.setState({ message: undefined });

/** News of stored work, which an edit must not sweep away. There is one at most on each topic. */
export interface Warning {
  readonly topic: string;
  readonly message: string;
  readonly offer?: { readonly label: string; readonly run: () => unknown };
}

export const useWarnings = create<{ warnings: readonly Warning[] }>(() => ({ warnings: [] }));

const others = (topic: string) => useWarnings.getState().warnings.filter((other) => other.topic !== topic);

export const warn = (warning: Warning) =>
  useWarnings.setState({ warnings: [...others(warning.topic), warning] });
export const withdrawWarning = (topic: string) => useWarnings.setState({ warnings: others(topic) });

const textOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** An error about a file's contents, as a sentence. A path at its start, such as `lattice.radius`, keeps its case. */
export const sentenceOf = (error: unknown): string =>
  textOf(error)
    .replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase())
    .replace(/[^.?!]$/, '$&.');

/** Any other error, as a sentence that names fields and hubs as the page does. */
export const messageOf = (error: unknown): string => sentenceOf(inPageWords(textOf(error)));

/** Most work ends before it would be worth showing. */
const QUIET_MS = 600;

interface Task {
  readonly label: string;
  readonly cancel?: () => void;
  /** From 0 to 1, if it is known. */
  readonly fraction?: number;
}

/** Long work in progress, which the page shows, with a button if it can be cancelled. */
export const useTasks = create<{ tasks: Readonly<Record<number, Task>> }>(() => ({ tasks: {} }));

let count = 0;

export function showTask(label: string, cancel?: () => void) {
  const id = count++;
  let task: Task = { label, cancel };
  const publish = () => useTasks.setState(({ tasks }) => ({ tasks: { ...tasks, [id]: task } }));
  const isShown = () => id in useTasks.getState().tasks;
  const timer = setTimeout(publish, QUIET_MS);
  return {
    advance(fraction: number) {
      task = { ...task, fraction };
      if (isShown()) publish();
    },
    end() {
      clearTimeout(timer);
      if (isShown()) useTasks.setState(({ tasks: { [id]: ended, ...tasks } }) => ({ tasks }));
    },
  };
}
