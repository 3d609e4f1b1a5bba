import { create } from 'zustand';

export type DialogName = 'help' | 'recent' | 'link' | 'picture' | 'export';

export const useDialog = create<{ shown?: DialogName }>(() => ({}));

export const showDialog = (shown: DialogName | undefined) => useDialog.setState({ shown });
