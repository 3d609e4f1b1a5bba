/** The actions that change only what is shown or selected. Any feature may offer them. */
import {
  Box,
  Contrast,
  Diff,
  Focus,
  House,
  Maximize,
  Palette,
  ScanEye,
  ScanSearch,
  Square,
  ZoomIn,
  ZoomOut,
  X,
} from 'lucide-react';
import { boxAround, joinBoxes } from '../../src/math/box.ts';
import type { Vec3 } from '../../src/math/vector.ts';
import { endCloseUp, toggleCloseUp } from '../state/camera/close-up.ts';
import { useDisplay } from '../state/display.ts';
import { notify } from '../state/notices.ts';
import { useOutlines, useReports, select } from '../state/selection.ts';
import { chooseTheme } from '../state/theme.ts';
import { frame, HOME_DIRECTION, moveCamera, useView, viewFrom } from '../state/view.ts';
import type { Action } from './action.tsx';

const ZOOM_STEP = 1.25;

export function frameSelection() {
  const hubs = [...useOutlines.getState().hubs.values()];
  const boxes = hubs.map(({ center, radius, stubs }) => {
    const reach = Math.min(...stubs.map((stub) => 0.45 * stub.length), 6 * radius);
    return boxAround(center, Math.max(reach, 2 * radius));
  });
  if (boxes.length > 0) frame(boxes.reduce(joinBoxes));
}

function toggleIsolation() {
  const hub = useReports.getState().hubs.at(0);
  if (useView.getState().isolated !== undefined) useView.setState({ isolated: undefined });
  else if (hub) useView.setState({ isolated: hub.id });
  else notify('Select a hub to isolate.');
}

async function showWhole(from?: Vec3) {
  await endCloseUp();
  viewFrom(from);
}

const standard = (label: string, shortcut: string, from: Vec3, icon = Square): Action => ({
  label,
  icon,
  shortcut,
  run: () => showWhole(from),
});

export const STANDARD_VIEWS = {
  home: standard('Home', '0', HOME_DIRECTION, House),
  front: standard('Front', '1', [0, -1, 0]),
  back: standard('Back', '2', [0, 1, 0]),
  left: standard('Left', '3', [-1, 0, 0]),
  right: standard('Right', '4', [1, 0, 0]),
  top: standard('Top', '5', [0, 0, 1]),
  bottom: standard('Bottom', '6', [0, 0, -1]),
  isometric: standard('Isometric', '7', [1, -1, 1], Box),
};

export const VIEW_ACTIONS = {
  fit: {
    label: 'Fit',
    help: 'Fit the whole lattice in view',
    icon: Maximize,
    shortcut: 'F',
    run: () => showWhole(),
  },
  zoomToSelection: { label: 'Zoom to hub', icon: Focus, shortcut: 'Shift+F', run: frameSelection },
  closeUp: {
    label: 'Close-up',
    help: 'Look closely at the selected fillet, or go back',
    icon: ScanSearch,
    shortcut: 'V',
    run: toggleCloseUp,
  },
  zoomIn: { label: 'Zoom in', icon: ZoomIn, shortcut: '+', run: () => moveCamera({ zoom: ZOOM_STEP }) },
  zoomOut: {
    label: 'Zoom out',
    icon: ZoomOut,
    shortcut: '-',
    run: () => moveCamera({ zoom: 1 / ZOOM_STEP }),
  },
  isolate: {
    label: 'Isolate',
    help: 'Show the selected hub alone, with its stubs',
    icon: ScanEye,
    shortcut: 'I',
    run: toggleIsolation,
  },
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
  compare: {
    label: 'Sharp or filleted',
    help: 'Show the lattice with or without its fillets. The design stays as it is',
    icon: Diff,
    shortcut: 'Shift+C',
    run: () => useDisplay.setState((display) => ({ sharp: !display.sharp })),
  },
  theme: {
    label: 'Light or dark',
    icon: Contrast,
    shortcut: 'Shift+D',
    run: () => chooseTheme(useView.getState().theme === 'dark' ? 'light' : 'dark'),
  },
} satisfies Record<string, Action>;

export const DESELECT: Action = { label: 'Deselect', icon: X, shortcut: 'Escape', run: () => select([]) };
