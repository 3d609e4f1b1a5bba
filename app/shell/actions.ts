/** Everything that the user can ask for by name. Buttons, menus, keys and the help sheet all read this table. */
import {
  Camera,
  Download,
  FileOutput,
  FilePlus,
  FolderOpen,
  History,
  Keyboard,
  LayoutGrid,
  Link,
  Redo2,
  SlidersHorizontal,
  Undo2,
} from 'lucide-react';
import { useEffect } from 'react';
import { EDIT_ACTIONS } from '../features/editing/actions.ts';
import { showDialog } from '../state/dialogs.ts';
import { announce } from '../state/document.ts';
import { openDesign, redo, undo } from '../state/open.ts';
import { STARTER } from '../state/starter.ts';
import { saveDesign } from '../state/storage/save.ts';
import { chooseFiles, MEND, perform, type Action } from '../widgets/action.tsx';
import { STANDARD_VIEWS, VIEW_ACTIONS, DESELECT } from '../widgets/view-actions.ts';

const DESIGN_ACTIONS = {
  new: { label: 'New', icon: FilePlus, run: () => announce(openDesign(STARTER)) },
  examples: {
    label: 'Examples',
    help: 'Open an example',
    icon: LayoutGrid,
    shortcut: 'Shift+E',
    run: () => showDialog('examples'),
  },
  open: {
    label: 'Open',
    help: 'Open a design, a lattice (3MF, LTCX, OBJ, CSV, Abaqus, Nastran, LAT) or a part or a body (STL, OBJ), or drop it on the page',
    icon: FolderOpen,
    shortcut: 'Mod+O',
    run: chooseFiles,
  },
  recent: { label: 'Recent', icon: History, shortcut: 'Shift+R', run: () => showDialog('recent') },
  save: {
    label: 'Save',
    help: 'Save the design as a file',
    icon: Download,
    shortcut: 'Mod+S',
    run: saveDesign,
  },
  export: {
    label: 'Export',
    help: 'Export a mesh, slices or beams, to print or to use elsewhere',
    icon: FileOutput,
    shortcut: 'Mod+E',
    run: () => showDialog('export'),
  },
  link: { label: 'Share a link', icon: Link, run: () => showDialog('link') },
  screenshot: {
    label: 'Screenshot',
    help: 'Save the picture as a PNG',
    icon: Camera,
    run: async () => (await import('../features/screenshot/capture.ts')).saveScreenshot(),
  },
  picture: {
    label: 'Picture options',
    help: 'Picture options: size, background, scale bar, copy',
    icon: SlidersHorizontal,
    shortcut: 'Shift+P',
    run: () => showDialog('picture'),
  },
  mend: MEND,
  undo: { label: 'Undo', icon: Undo2, shortcut: 'Mod+Z', run: undo },
  redo: { label: 'Redo', icon: Redo2, shortcut: 'Mod+Shift+Z', run: redo },
  deselect: DESELECT,
  help: { label: 'Shortcuts', icon: Keyboard, shortcut: '?', run: () => showDialog('help') },
} satisfies Record<string, Action>;

const table = { ...DESIGN_ACTIONS, ...EDIT_ACTIONS, ...VIEW_ACTIONS, ...STANDARD_VIEWS };

export type ActionId = keyof typeof table;

export const ACTIONS: Readonly<Record<ActionId, Action>> = table;

export const ACTION_GROUPS: Readonly<Record<string, Readonly<Record<string, Action>>>> = {
  Design: DESIGN_ACTIONS,
  View: VIEW_ACTIONS,
  Edit: EDIT_ACTIONS,
  'Standard views': STANDARD_VIEWS,
};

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
