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
import { EDIT_ACTIONS } from '../features/editing/actions.ts';
import { showDialog } from '../state/dialogs.ts';
import { announce } from '../state/document.ts';
import { openDesign, redo, undo } from '../state/open.ts';
import { STARTER } from '../state/starter.ts';
import { saveDesign } from '../state/storage/save.ts';
import { chooseFiles, type Action } from '../widgets/action.ts';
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
    help: 'Open a design, a lattice (3MF, LTCX, OBJ, CSV) or a part to fill (STL, OBJ), or drop it on the page',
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
