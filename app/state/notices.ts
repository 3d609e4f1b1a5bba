import { create } from 'zustand';

/** The message over the viewport. It stays until it is dismissed or a later edit succeeds. */
export const useNotice = create<{ message?: string }>(() => ({}));

export const notify = (message: string) => useNotice.setState({ message });
export const dismissNotice = () => useNotice.setState({ message: undefined });

/** An error's message as a sentence. A field's name at its start, such as `lattice.radius`, keeps its case. */
export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()).replace(/[^.?!]$/, '$&.');
}
