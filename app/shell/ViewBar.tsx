import { Axis3d } from 'lucide-react';
import { legendOf } from '../../src/render/look.ts';
import { DisplayButton } from '../features/display/DisplayButton.tsx';
import { LegendCard } from '../features/display/LegendCard.tsx';
import { leaveCloseUp, useCloseUp } from '../state/camera/close-up.ts';
import { useAppearance, useDisplay } from '../state/display.ts';
import { useView } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { ActionButton } from '../widgets/ActionButton.tsx';
import { STANDARD_VIEWS } from '../widgets/view-actions.ts';
import { ACTIONS, type ActionId } from './actions.ts';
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
        <div className="card isolation">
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
        <div className="card isolation">
          <span role="status">Only hub {isolated} is shown</span>
          <ActionButton
            action={ACTIONS.isolate}
            label="Show all"
            icon={undefined}
            tip={undefined}
            variant="outline"
            small
          />
        </div>
      )}
      {sharp && (
        <div className="card isolation">
          <span role="status">Shown without fillets</span>
          <ActionButton
            action={ACTIONS.compare}
            label="Show fillets"
            icon={undefined}
            variant="outline"
            small
          />
        </div>
      )}
      {legend && <LegendCard legend={legend} />}
      <div className="card view-tools" role="group" aria-label="View">
        <ActionButton action={ACTIONS.fit} />
        <Menu label="Views" icon={Axis3d} actions={Object.keys(STANDARD_VIEWS) as ActionId[]} />
        <i className="divider" />
        <ActionButton action={ACTIONS.orthographic} iconOnly role="switch" aria-checked={orthographic} />
        <ActionButton action={ACTIONS.colorByKind} role="switch" aria-checked={colorByKind} />
        <DisplayButton />
      </div>
    </div>
  );
}
