import { Axis3d } from 'lucide-react';
import { legendOf } from '../../src/render/legend.ts';
import { ActionButton } from '../actions/ActionButton.tsx';
import type { ActionId } from '../actions/actions.ts';
import { STANDARD_VIEWS } from '../actions/views.ts';
import { Button } from '../controls/Button.tsx';
import { DisplayButton } from '../display/DisplayButton.tsx';
import { LegendCard } from '../display/LegendCard.tsx';
import { useAppearance, useDisplay } from '../display/state.ts';
import { useView } from '../state/view.ts';
import { leaveCloseUp, useCloseUp } from '../viewport/close-up.ts';
import { Menu } from './Menu.tsx';

export function ViewBar() {
  const orthographic = useView((view) => view.orthographic);
  const colorByKind = useView((view) => view.colorByKind);
  const isolated = useView((view) => view.isolated);
  const sharp = useDisplay((display) => display.sharp);
  const visit = useCloseUp((closeUp) => closeUp.visit);
  const legend = legendOf(useAppearance());
  return (
    <div className="view-bar">
      {visit && (
        <div className="isolation">
          <span role="status">
            {isolated === undefined ? 'Close-up' : `Close-up, of hub ${isolated} alone`}
          </span>
          <Button
            label="Back"
            tip="Go back to the view before"
            variant="outline"
            small
            onClick={() => void leaveCloseUp()}
          />
        </div>
      )}
      {isolated !== undefined && !visit && (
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
      {sharp && (
        <div className="isolation">
          <span role="status">Shown without fillets</span>
          <ActionButton action="compare" label="Show fillets" icon={undefined} variant="outline" small />
        </div>
      )}
      {legend && <LegendCard legend={legend} />}
      <div className="view-tools" role="group" aria-label="View">
        <ActionButton action="fit" />
        <Menu label="Views" icon={Axis3d} actions={Object.keys(STANDARD_VIEWS) as ActionId[]} />
        <i className="divider" />
        <ActionButton action="orthographic" iconOnly role="switch" aria-checked={orthographic} />
        <ActionButton action="colorByKind" role="switch" aria-checked={colorByKind} />
        <DisplayButton />
      </div>
    </div>
  );
}
