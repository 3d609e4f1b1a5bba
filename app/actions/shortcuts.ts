import { useEffect } from 'react';
import { ACTIONS, perform } from './actions.ts';

const IS_MAC = /Mac|iPad|iPhone/.test(navigator.userAgent);

export const shortcutLabel = (shortcut: string): string =>
  shortcut.replace('Mod+', IS_MAC ? '⌘' : 'Ctrl+').replace('Escape', 'Esc');

function shortcutOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key.length === 1 ? key.toUpperCase() : key;
  return [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

function onKeyDown(event: KeyboardEvent) {
  if (event.defaultPrevented) return;
  const shortcut = shortcutOf(event);
  const action = Object.values(ACTIONS).find((candidate) => candidate.shortcut === shortcut);
  if (!action) return;
  const field =
    event.target instanceof Element &&
    event.target.closest<HTMLElement>('input:not([type=radio]), select, textarea');
  if (field) {
    if (!shortcut.startsWith('Mod+')) return;
    // Leaving the field commits what was typed, so that a save includes it.
    field.blur();
  }
  event.preventDefault();
  void perform(action);
}

export function useShortcuts() {
  useEffect(() => {
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, []);
}
