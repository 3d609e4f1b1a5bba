import { MousePointerClick } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { lazy, Suspense, type ReactNode } from 'react';
import { hubCenter, moveHub, setHubRadius } from '../../../src/design/edits.ts';
import type { HubOutline } from '../../engine/workers/edit-queries.ts';
import { tryEdit, useDocument } from '../../state/document.ts';
import { useModel } from '../../state/model.ts';
import {
  useInspector,
  useReportedOutlines,
  useReports,
  useSelection,
  type InspectorTab,
} from '../../state/selection.ts';
import { useView } from '../../state/view.ts';
import { namesWallHub } from '../../state/wall-hubs.ts';
import { Labelled, NumberField, VectorEntry } from '../../ui/fields.tsx';
import { useUnchanged } from '../../ui/unchanged.ts';
import { ActionButton, type Action } from '../../widgets/action.tsx';
import { VIEW_ACTIONS, DESELECT } from '../../widgets/view-actions.ts';
import { isWorthShowing, PairList } from './PairList.tsx';
import '../../ui/panels.css';
import './inspector.css';

const StubList = lazy(() => import('./StubList.tsx'));
const FootRow = lazy(() => import('./FootRow.tsx'));

function HubFields({ hub }: { hub: HubOutline }) {
  const position = useDocument(useUnchanged(({ design }) => hubCenter(design, hub)));
  const isFixed = useDocument(({ design }) => namesWallHub(design, [hub.id]));
  if (isFixed)
    return <p className="hint hub-fields-note">A wall makes this hub, where a beam lands on it.</p>;
  return (
    <div className="hub-fields">
      <VectorEntry
        caption="Position"
        unit="mm"
        value={position}
        step={0.5}
        onCommit={(center) => tryEdit((current) => moveHub(current, hub, center))}
      />
      <Labelled caption="Radius" unit="mm">
        <NumberField
          label="Hub radius"
          value={hub.radius}
          positive
          step={0.05}
          onCommit={(radius) => tryEdit((current) => setHubRadius(current, hub.id, radius))}
        />
      </Labelled>
    </div>
  );
}

function NothingSelected({ addHub }: { addHub: Action }) {
  const isEmpty = useModel((state) => state.model?.hubCount === 0);
  return (
    <section className="panel inspector-empty" aria-label="Inspector">
      <MousePointerClick size={18} />
      {isEmpty ? (
        <div>
          <p>This design is empty. Start with a hub.</p>
          <ActionButton action={addHub} variant="primary" />
        </div>
      ) : (
        <div>
          <p>Click a hub, a beam or a fillet to edit it.</p>
          <p className="hint">Shift-click or Shift-drag to select many.</p>
          <p className="hint">Drag to orbit, right-drag to pan, scroll to zoom.</p>
        </div>
      )}
    </section>
  );
}

/** Only this part of the inspector follows a change of β. */
function InspectedPairs() {
  const hub = useReports((reports) => reports.hubs.at(0));
  if (!hub) return null;
  return (
    <>
      <Suspense>{hub.foot && <FootRow hub={hub.id} foot={hub.foot} />}</Suspense>
      {(!hub.foot || hub.stubs.length > 1) && <PairList hub={hub} />}
    </>
  );
}

interface InspectorProps {
  /** Shown instead while several items are selected. */
  many: ReactNode;
  addHub: Action;
  addStub: Action;
}

export function Inspector({ many, addHub, addStub }: InspectorProps) {
  const hub = useReportedOutlines().at(0);
  const pairCount = useReports(({ hubs }) => hubs.at(0)?.pairs.filter(isWorthShowing).length ?? 0);
  const hasFoot = useReports(({ hubs }) => hubs.at(0)?.foot !== undefined);
  const isMany = useSelection(({ items }) => items.length > 1);
  const tab = useInspector((inspector) => inspector.tab);
  const isolated = useView((view) => view.isolated);
  if (isMany) return many;
  if (!hub) return <NothingSelected addHub={addHub} />;
  const addStubButton = (
    <div className="stub-add">
      <ActionButton action={addStub} variant="outline" />
    </div>
  );
  return (
    // The key drops half-typed values when another hub is selected.
    <section key={hub.id} className="panel" aria-label="Inspector">
      <div className="section hub-section">
        <div className="section-head">
          <h2>
            Hub <span className="hub-id">{hub.id}</span>
          </h2>
          <span className="push-right" />
          <ActionButton action={VIEW_ACTIONS.isolate} small aria-pressed={isolated !== undefined} />
          <ActionButton action={VIEW_ACTIONS.zoomToSelection} iconOnly small />
          <ActionButton action={DESELECT} iconOnly small />
        </div>
        <HubFields hub={hub} />
      </div>
      <Tabs.Root
        className="tabs"
        value={tab}
        onValueChange={(next) => useInspector.setState({ tab: next as InspectorTab })}
      >
        <Tabs.List className="tab-list" aria-label="Parts of the hub">
          <Tabs.Trigger value="fillets">
            Fillets <span className="count">{pairCount + Number(hasFoot)}</span>
          </Tabs.Trigger>
          <Tabs.Trigger value="stubs">
            Stubs <span className="count">{hub.stubs.length}</span>
          </Tabs.Trigger>
        </Tabs.List>
        <Tabs.Content className="tab-content" value="fillets" tabIndex={-1}>
          <InspectedPairs />
          {hub.stubs.length < 2 && !hasFoot && addStubButton}
        </Tabs.Content>
        <Tabs.Content className="tab-content" value="stubs" tabIndex={-1}>
          <Suspense>
            <StubList hub={hub}>{addStubButton}</StubList>
          </Suspense>
        </Tabs.Content>
      </Tabs.Root>
    </section>
  );
}

const Tangencies = lazy(() => import('./fillets/Tangencies.tsx'));

export function FilletOverlay() {
  const showPlanes = useInspector((inspector) => inspector.showPlanes);
  return <Suspense>{showPlanes && <Tangencies />}</Suspense>;
}
