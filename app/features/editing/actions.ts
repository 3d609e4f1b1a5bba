import {
  ArrowRightToLine,
  CirclePlus,
  FilePlus,
  GitBranchPlus,
  GitCommitHorizontal,
  Move3d,
  RotateCcw,
  RotateCw,
  Search,
  Spline,
  SquareDashed,
  SquareDashedMousePointer,
  Trash2,
  Waypoints,
} from 'lucide-react';
import type { Axis } from '../../../src/math/vector.ts';
import type * as Commands from './commands.ts';
import { selectAll } from './picking.ts';
import { toggleMode, useTools } from '../../state/tools.ts';
import type { Action } from '../../widgets/action.tsx';

const lazily = (run: (commands: typeof Commands) => Promise<unknown>) => (): Promise<unknown> =>
  import('./commands.ts').then(run);

const nudge = (axis: Axis, sign: 1 | -1): Action => ({
  label: `Nudge along ${sign > 0 ? '+' : '−'}${'XYZ'[axis]}`,
  icon: Move3d,
  shortcut: `${sign > 0 ? '' : 'Shift+'}${'XYZ'[axis]}`,
  run: lazily((commands) => commands.nudge(axis, sign)),
});

export const EDIT_ACTIONS = {
  gather: {
    label: 'Select many',
    help: 'Select many by clicks or a box, as with Shift held',
    icon: SquareDashedMousePointer,
    shortcut: 'B',
    run: () => toggleMode('gather'),
  },
  selectAll: { label: 'Select all', icon: SquareDashed, shortcut: 'Mod+A', run: selectAll },
  selectNeighbours: {
    label: 'Select neighbours',
    icon: Waypoints,
    shortcut: 'E',
    run: lazily((commands) => commands.selectNeighbours()),
  },
  goToHub: {
    label: 'Go to hub',
    help: 'Go to a hub by its id',
    icon: Search,
    shortcut: 'G',
    run: () => useTools.setState({ asksForHub: true }),
  },
  nextStub: {
    label: 'Next stub',
    icon: RotateCw,
    shortcut: 'N',
    run: lazily((commands) => commands.turnToStub(1)),
  },
  previousStub: {
    label: 'Previous stub',
    icon: RotateCcw,
    shortcut: 'Shift+N',
    run: lazily((commands) => commands.turnToStub(-1)),
  },
  followStub: {
    label: 'Go to far hub',
    help: 'Go to the far hub of the selected stub',
    icon: ArrowRightToLine,
    shortcut: 'J',
    run: lazily((commands) => commands.followStub()),
  },
  addHub: {
    label: 'Add hub',
    icon: CirclePlus,
    shortcut: 'Shift+A',
    run: lazily((commands) => commands.placeHub()),
  },
  addStub: {
    label: 'Add stub',
    icon: GitBranchPlus,
    shortcut: 'A',
    run: lazily((commands) => commands.growStub()),
  },
  startFromHub: {
    label: 'New design from one hub',
    icon: FilePlus,
    run: lazily((commands) => commands.startFromHub()),
  },
  connect: {
    label: 'Connect',
    help: 'Connect two hubs with a beam',
    icon: Spline,
    shortcut: 'L',
    run: lazily((commands) => commands.connect()),
  },
  split: {
    label: 'Split',
    help: 'Split the beam with a hub in its middle',
    icon: GitCommitHorizontal,
    shortcut: 'S',
    run: lazily((commands) => commands.split()),
  },
  remove: {
    label: 'Delete',
    help: 'Delete hubs and beams, or make fillets and feet sharp',
    icon: Trash2,
    shortcut: 'Delete',
    run: lazily((commands) => commands.remove()),
  },
  nudgeX: nudge(0, 1),
  nudgeBackX: nudge(0, -1),
  nudgeY: nudge(1, 1),
  nudgeBackY: nudge(1, -1),
  nudgeZ: nudge(2, 1),
  nudgeBackZ: nudge(2, -1),
} satisfies Record<string, Action>;
