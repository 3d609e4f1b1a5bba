import { Crosshair, Magnet, Plus } from 'lucide-react';
import { Popover } from 'radix-ui';
import { lazy, Suspense, useEffect, useState } from 'react';
import { hasWalls } from '../../../src/design/sides.ts';
import { useDocument } from '../../state/document.ts';
import { countSelected, hubsOf, useSelected, useSelection, type Item } from '../../state/selection.ts';
import { Button } from '../../ui/Button.tsx';
import { ANGLE_STEP } from '../../ui/drag-maths.ts';
import { NumberEntry, Segmented } from '../../ui/fields.tsx';
import { ActionButton } from '../../widgets/action.tsx';
import { EDIT_ACTIONS } from './actions.ts';
import { drillInMiddle } from './picking.ts';
import { toggleMode, useTools } from '../../state/tools.ts';
import './editing.css';

const GoToHub = lazy(() => import('./GoToHub.tsx'));

const BOX_KINDS = { hub: 'Hubs', beam: 'Beams', fillet: 'Fillets' };

const MODE_NOTES = {
  select: '',
  gather: 'Click, or drag a box round',
  connect: 'Click the hub to connect to. Esc cancels.',
  drill: 'Click the skin to place a hole.',
};

function AddMenu({ hasHub }: { hasHub: boolean }) {
  const [open, setOpen] = useState(false);
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <Button label="Add" icon={Plus} />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="card add-menu"
          aria-label="Add"
          sideOffset={8}
          collisionPadding={8}
          onClick={() => setOpen(false)}
        >
          <ActionButton action={EDIT_ACTIONS.addHub} tip={undefined} />
          <ActionButton action={EDIT_ACTIONS.addStub} tip={undefined} disabled={!hasHub} />
          <ActionButton action={EDIT_ACTIONS.startFromHub} tip={undefined} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function Snapping() {
  const { snaps, gridStep, showsHandles } = useTools();
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <Button label="Snapping" icon={Magnet} iconOnly data-off={!snaps} />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="card snapping" aria-label="Snapping" sideOffset={8} collisionPadding={8}>
          <label className="tick">
            <input type="checkbox" checked={snaps} onChange={() => useTools.setState({ snaps: !snaps })} />
            Snap to the grid and to {ANGLE_STEP}°
          </label>
          <NumberEntry
            caption="Grid and nudge step"
            label="Grid step"
            unit="mm"
            value={gridStep}
            min={1e-6}
            max={1e6}
            step={0.1}
            onCommit={async (step) => void useTools.setState({ gridStep: step })}
          />
          <label className="tick">
            <input
              type="checkbox"
              checked={showsHandles}
              onChange={() => useTools.setState({ showsHandles: !showsHandles })}
            />
            Show handles
          </label>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

/** What the present mode waits for. Esc leaves the mode before it would deselect. */
function ModeNote() {
  const { mode, boxKind } = useTools();
  const isWalled = useDocument(({ design }) => hasWalls(design));
  useEffect(() => {
    const leave = () => useTools.setState({ mode: 'select' });
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.key !== 'Escape' || event.defaultPrevented) return;
      event.preventDefault();
      leave();
    };
    // On the document it comes after a drag's own Esc and before the shortcuts.
    document.addEventListener('keydown', onKeyDown);
    const unsubscribe = useSelection.subscribe(({ items }, before) => {
      if (items !== before.items && useTools.getState().mode === 'connect') leave();
    });
    const unwatch = useDocument.subscribe(({ design }) => {
      if (!design.lattice.skin && useTools.getState().mode === 'drill') leave();
    });
    return () => {
      unwatch();
      document.removeEventListener('keydown', onKeyDown);
      unsubscribe();
    };
  }, []);
  return (
    <div className="card mode-note">
      {MODE_NOTES[mode]}
      {mode === 'drill' && (
        <>
          <Button
            label="Place a hole in the middle of the picture"
            icon={Crosshair}
            iconOnly
            small
            onClick={drillInMiddle}
          />
          <Button label="Done" variant="outline" small onClick={() => toggleMode('drill')} />
        </>
      )}
      {mode === 'gather' && (
        <Segmented<string>
          label="A box selects"
          options={isWalled ? { ...BOX_KINDS, foot: 'Feet' } : BOX_KINDS}
          value={boxKind}
          onChange={(kind) => useTools.setState({ boxKind: kind as Item['kind'] })}
        />
      )}
    </div>
  );
}

function describe(items: readonly Item[]): string {
  if (items.length !== 1) return `${items.length} items selected`;
  const [item] = items;
  if (item.kind === 'hub') return `Hub ${item.hub} selected`;
  if (item.kind === 'foot') return `Foot at ${item.hub} selected`;
  return item.kind === 'beam'
    ? `Beam from ${item.hub} to ${item.toward} selected`
    : `Fillet at ${item.hub} selected`;
}

export function EditTools() {
  const mode = useTools((tools) => tools.mode);
  const asksForHub = useTools((tools) => tools.asksForHub);
  const items = useSelection((selection) => selection.items);
  const selected = useSelected();
  const { hubs, beams } = selected;
  const isEmpty = countSelected(selected) === 0;
  const isOneHub = !isEmpty && hubsOf(items).length === 1;
  return (
    <div className="edit-bar">
      <div className="card edit-tools" role="group" aria-label="Edit">
        <ActionButton action={EDIT_ACTIONS.gather} iconOnly aria-pressed={mode === 'gather'} />
        <ActionButton action={EDIT_ACTIONS.selectNeighbours} iconOnly disabled={isEmpty} />
        <ActionButton action={EDIT_ACTIONS.goToHub} iconOnly />
        <i />
        <AddMenu hasHub={isOneHub} />
        <ActionButton
          action={EDIT_ACTIONS.connect}
          iconOnly
          aria-pressed={mode === 'connect'}
          disabled={!isOneHub && hubs.length !== 2}
        />
        <ActionButton action={EDIT_ACTIONS.split} iconOnly disabled={beams.length === 0} />
        <ActionButton action={EDIT_ACTIONS.remove} iconOnly disabled={isEmpty} />
        <i />
        <Snapping />
      </div>
      {mode !== 'select' && <ModeNote />}
      <span className="spoken" aria-live="polite">
        {describe(items)}
      </span>
      <Suspense>{asksForHub && <GoToHub />}</Suspense>
    </div>
  );
}
