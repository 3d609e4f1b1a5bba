/** What the user has chosen in the dialog. The browser remembers the format; the rest suits one design only. */
import { create } from 'zustand';
import { WRITERS, type OutputFormat, type WriteOptions } from '../../../src/formats/registry.ts';
import { slot } from '../../state/storage/local.ts';

/** The design file has the Save button. */
export const FORMATS = WRITERS.filter(({ kind }) => kind !== 'design');

const stored = slot('localStorage', 'quador.export-format');

export const useChoices = create<{ format: OutputFormat; options: WriteOptions }>(() => ({
  format: FORMATS.find(({ id }) => id === stored.read()) ?? FORMATS[0],
  options: {},
}));

export function chooseFormat(format: OutputFormat) {
  useChoices.setState({ format });
  stored.write(format.id);
}

/** For a number field, which expects that its value may be refused. */
export async function choose(change: WriteOptions): Promise<undefined> {
  useChoices.setState(({ options }) => ({ options: { ...options, ...change } }));
}
