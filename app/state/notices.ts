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
