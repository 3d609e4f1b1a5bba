import { ExportOptions } from '../features/export/ExportOptions.tsx';
import { RecentList } from '../features/recent/RecentList.tsx';
import { PictureOptions } from '../features/screenshot/PictureOptions.tsx';
import { ShareLink } from '../features/share/ShareLink.tsx';
import { showDialog } from '../state/dialogs.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { shortcutLabel } from '../widgets/action.tsx';
import { ACTION_GROUPS } from './actions.ts';
import '../ui/dialog-contents.css';

const IN_THE_PICTURE = [
  ['Turn', 'Drag, or arrows'],
  ['Pan', 'Right-drag, or Shift+arrows'],
  ['Zoom to the cursor', 'Wheel, or pinch'],
  ['Select', 'Click'],
  ['Select many', 'Shift+click or drag'],
  ['Zoom to a hub or fillet', 'Double-click'],
];

function HelpSheet() {
  const groups = Object.entries(ACTION_GROUPS).map(([title, actions]) => ({
    title,
    rows: Object.values(actions).flatMap(({ label, shortcut }) =>
      shortcut ? [[label, shortcutLabel(shortcut)]] : [],
    ),
  }));
  return (
    <div className="help-sheet" role="group" aria-label="Keys and gestures" tabIndex={0}>
      {[...groups, { title: 'In the picture', rows: IN_THE_PICTURE }].map(({ title, rows }) => (
        <section key={title}>
          <h3>{title}</h3>
          <dl>
            {rows.map(([label, keys]) => (
              <div key={label}>
                <dt>{label}</dt>
                <dd>
                  <kbd>{keys}</kbd>
                </dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </div>
  );
}

const DIALOGS = {
  help: { title: 'Shortcuts', Body: HelpSheet, wide: true },
  recent: { title: 'Recent', Body: RecentList, wide: false },
  link: { title: 'Share a link', Body: ShareLink, wide: false },
  picture: { title: 'Picture options', Body: PictureOptions, wide: true },
  export: { title: 'Export', Body: ExportOptions, wide: false },
};

export default function ShellDialog({ name }: { name: keyof typeof DIALOGS }) {
  const { Body, ...props } = DIALOGS[name];
  return (
    <Dialog open onOpenChange={() => showDialog(undefined)} {...props}>
      <Body />
    </Dialog>
  );
}
