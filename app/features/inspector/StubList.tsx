import { ChevronRight, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { removeStub } from '../../../src/design/edits.ts';
import type { StubReport } from '../../../src/solid/reports.ts';
import type { HubOutline } from '../../engine/workers/edit-queries.ts';
import { announce } from '../../state/document.ts';
import { select, selectHub, useSelection, type Item } from '../../state/selection.ts';
import { Button } from '../../ui/Button.tsx';
import { formatNumber } from '../../ui/numbers.ts';
import { useItemRow } from './item-row.ts';
import { tryStubEdit } from './stub-edit.ts';
import { PROFILE_NAMES, StubEditor } from './StubEditor.tsx';

async function remove(id: string, toward: string) {
  const outcome = tryStubEdit(id, toward, (design, _, stub) => removeStub(design, id, stub));
  if (await announce(outcome)) await selectHub(id);
}

function StubRow({ hub, stub, number }: { hub: HubOutline; stub: StubReport; number: number }) {
  const item: Item = { kind: 'beam', hub: hub.id, toward: stub.toward };
  const selected = useSelection(({ items }) =>
    items.some((other) => other.kind === 'beam' && other.hub === hub.id && other.toward === stub.toward),
  );
  return (
    <div className="stub" {...useItemRow(item, selected)}>
      <div className="stub-head">
        <button
          type="button"
          className="stub-toggle"
          aria-label={`Stub ${number}, toward ${stub.toward}`}
          aria-expanded={selected}
          onClick={() => void (selected ? selectHub(hub.id) : select([item]))}
        >
          <ChevronRight size={13} />
          <span className="stub-number">{number}</span>
          <span className="stub-far">to {stub.toward}</span>
          <span className="hint">
            {PROFILE_NAMES[stub.profile]} · {formatNumber(stub.length, 2)} mm
          </span>
        </button>
        <Button
          label={`Remove stub ${number}`}
          icon={Trash2}
          iconOnly
          small
          onClick={() => void remove(hub.id, stub.toward)}
        />
      </div>
      {selected && <StubEditor hub={hub} stub={stub} />}
    </div>
  );
}

export function StubList({ hub, children }: { hub: HubOutline; children: ReactNode }) {
  return (
    <div className="stubs">
      {hub.stubs.map((stub, index) => (
        <StubRow key={stub.toward} hub={hub} stub={stub} number={index + 1} />
      ))}
      {children}
    </div>
  );
}
