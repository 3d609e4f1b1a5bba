import type { Action } from './actions.ts';

export const EDIT_ACTIONS = {} satisfies Record<string, Action>;
