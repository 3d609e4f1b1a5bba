import { shortcutLabel } from '../widgets/action.ts';
import { ACTION_GROUPS } from './actions.ts';

const IN_THE_PICTURE = [
  ['Turn', 'Drag, or arrows'],
  ['Pan', 'Right-drag, or Shift+arrows'],
  ['Zoom to the cursor', 'Wheel, or pinch'],
  ['Select', 'Click'],
  ['Select many', 'Shift+click or drag'],
  ['Zoom to a hub or fillet', 'Double-click'],
];

export function HelpSheet() {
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
