/** Everything that the user can ask for by name. Buttons, tooltips and keys all read this one table. */
import {
  Box,
  Camera,
  Download,
  Focus,
  FolderOpen,
  Maximize,
  Palette,
  X,
  type LucideIcon,
} from 'lucide-react';
import { boxAround, joinBoxes } from '../../src/geometry/box.ts';
import { messageOf, notify } from '../state/notices.ts';
import { select, useReports } from '../state/selection.ts';
import { frame, frameModel, useView } from '../state/view.ts';
import { EDIT_ACTIONS } from './editing.ts';
import { chooseFile, saveDesign, saveScreenshot } from './files.ts';

export interface Action {
  readonly label: string;
  readonly icon: LucideIcon;
  /** Said in the tooltip, in place of the label. */
  readonly help?: string;
  /** Such as `F`, `Shift+F` or `Mod+S`. Mod is ⌘ on a Mac and Ctrl elsewhere. */
  readonly shortcut?: string;
  readonly run: () => unknown;
}

export function frameSelection() {
  const boxes = useReports.getState().hubs.map(({ center, radius, stubs }) => {
    const reach = Math.min(...stubs.map((stub) => 0.45 * stub.length), 6 * radius);
    return boxAround(center, Math.max(reach, 2 * radius));
  });
  if (boxes.length > 0) frame(boxes.reduce(joinBoxes));
}

const table = {
  ...EDIT_ACTIONS,
  isolate: { label: 'Isolate', icon: Focus, shortcut: 'I', run: () => useView.setState({ isolated: useReports.getState().hubs.at(0)?.id }) },
  open: { label: 'Open', help: 'Open a design file', icon: FolderOpen, shortcut: 'Mod+O', run: chooseFile },
  save: {
    label: 'Save',
    help: 'Save the design as a file',
    icon: Download,
    shortcut: 'Mod+S',
    run: saveDesign,
  },
  screenshot: { label: 'Screenshot', help: 'Save the picture as a PNG', icon: Camera, run: saveScreenshot },
  fit: {
    label: 'Fit',
    help: 'Fit the whole lattice in view',
    icon: Maximize,
    shortcut: 'F',
    run: frameModel,
  },
  zoomToSelection: { label: 'Zoom to hub', icon: Focus, shortcut: 'Shift+F', run: frameSelection },
  deselect: { label: 'Deselect', icon: X, shortcut: 'Escape', run: () => select([]) },
  orthographic: {
    label: 'Orthographic',
    help: 'Switch between perspective and orthographic',
    icon: Box,
    shortcut: 'O',
    run: () => useView.setState((view) => ({ orthographic: !view.orthographic })),
  },
  colorByKind: {
    label: 'Colour by kind',
    help: 'Give spheres, beams, fillets and corners a colour each',
    icon: Palette,
    shortcut: 'C',
    run: () => useView.setState((view) => ({ colorByKind: !view.colorByKind })),
  },
} satisfies Record<string, Action>;

export type ActionId = keyof typeof table;

export const ACTIONS: Readonly<Record<ActionId, Action>> = table;

export async function perform(action: Action) {
  try {
    await action.run();
  } catch (error) {
    notify(`${action.label} failed. ${messageOf(error)}`);
  }
}
