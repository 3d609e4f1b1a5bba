import { Axis3d } from 'lucide-react';
import { KIND_COLORS } from '../../src/render/look.ts';
import { ActionButton } from '../actions/ActionButton.tsx';
import type { ActionId } from '../actions/actions.ts';
import { STANDARD_VIEWS } from '../actions/views.ts';
import { useView } from '../state/view.ts';
import { Menu } from './Menu.tsx';

function KindLegend() {
  return (
    <ul className="legend" aria-label="Kinds of piece">
      {Object.entries(KIND_COLORS).map(([kind, color]) => (
        <li key={kind}>
          <i style={{ background: color }} />
          {kind}
        </li>
      ))}
    </ul>
  );
}

export function ViewBar() {
  const orthographic = useView((view) => view.orthographic);
  const colorByKind = useView((view) => view.colorByKind);
  const isolated = useView((view) => view.isolated);
  return (
    <div className="view-bar">
      {isolated !== undefined && (
        <div className="isolation">
          <span role="status">Only hub {isolated} is shown</span>
          <ActionButton
            action="isolate"
            label="Show all"
            icon={undefined}
            tip={undefined}
            variant="outline"
            small
          />
        </div>
      )}
      {colorByKind && <KindLegend />}
      <div className="view-tools" role="group" aria-label="View">
        <ActionButton action="fit" />
        <Menu label="Views" icon={Axis3d} actions={Object.keys(STANDARD_VIEWS) as ActionId[]} />
        <i className="divider" />
        <ActionButton action="orthographic" iconOnly role="switch" aria-checked={orthographic} />
        <ActionButton action="colorByKind" role="switch" aria-checked={colorByKind} />
      </div>
    </div>
  );
}
