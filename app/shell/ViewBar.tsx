import { KIND_COLORS } from '../../src/render/look.ts';
import { ActionButton } from '../actions/ActionButton.tsx';
import { useView } from '../state/view.ts';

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
  return (
    <div className="view-bar">
      {colorByKind && <KindLegend />}
      <div className="view-tools" role="group" aria-label="View">
        <ActionButton action="fit" />
        <ActionButton action="orthographic" role="switch" aria-checked={orthographic} />
        <ActionButton action="colorByKind" role="switch" aria-checked={colorByKind} />
      </div>
    </div>
  );
}
