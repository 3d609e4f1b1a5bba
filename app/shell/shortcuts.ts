import { useEffect } from 'react';
import { perform } from '../widgets/action.ts';
import { ACTIONS } from './actions.ts';

/** Other keys that hands are used to. */
const SYNONYMS: Readonly<Record<string, string>> = { 'Mod+Y': 'Mod+Shift+Z', Backspace: 'Delete', '=': '+' };

function shortcutOf({ key = '', code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // On a layout without Latin letters, the key's place counts.
  const latin = /^(?![a-z])\p{L}$/iu.test(key) && code.startsWith('Key') ? code.slice(3) : key;
  const name = latin.length === 1 ? latin.toUpperCase() : latin;
  // Whether a digit or a sign needs Shift depends on the layout.
  const isShifted = shiftKey && /^[A-Z]/.test(name);
  const shortcut = [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', isShifted && 'Shift', name]
    .filter(Boolean)
    .join('+');
  return SYNONYMS[shortcut] ?? shortcut;
}

function onKeyDown(event: KeyboardEvent) {
  if (event.defaultPrevented || !(event.target instanceof Element)) return;
  const shortcut = shortcutOf(event);
  const action = Object.values(ACTIONS).find((candidate) => candidate.shortcut === shortcut);
  if (!action) return;
  const field = event.target.closest<HTMLElement>(
    'input:not([type=radio], [type=checkbox]), select, textarea',
  );
  const takesKeys = field ?? event.target.closest('[role=dialog], [role=menu], [role=listbox]');
  if (takesKeys && !shortcut.startsWith('Mod+')) return;
  if (takesKeys && action === ACTIONS.selectAll) {
    // A text field selects its own text. A dialog does too, and leaves out the page behind it.
    if (field?.matches('input, textarea')) return;
    event.preventDefault();
    if (takesKeys.matches('[role=dialog]')) window.getSelection()?.selectAllChildren(takesKeys);
    return;
  }
  // Leaving the field commits what was typed, so that a save includes it and an undo takes it back.
  field?.blur();
  field?.focus();
  event.preventDefault();
  void perform(action);
}

export function useShortcuts() {
  useEffect(() => {
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, []);
}
