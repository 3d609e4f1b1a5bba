import { create } from 'zustand';

/** The message over the viewport. It stays until it is dismissed or a later edit succeeds. */
export const useNotice = create<{ message?: string }>(() => ({}));

export const notify = (message: string) => useNotice.setState({ message });
export const dismissNotice = () => useNotice.setState({ message: undefined });

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
