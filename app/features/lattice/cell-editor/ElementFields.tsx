import { ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import {
  connectCellHubs,
  isSameBeam,
  moveCellHub,
  type CellElement,
  type CellHub,
} from '../../../../src/design/cell-edits.ts';
import type { CustomCell } from '../../../../src/design/design.ts';
import { VectorEntry } from '../../../ui/fields.tsx';
import { formatNumber } from '../../../ui/numbers.ts';

interface ChoiceMenuProps {
  label: string;
  choices: readonly { readonly label: string; readonly run: () => void }[];
}

/** A list of commands. A native select would run each one that the arrow keys pass. */
export function ChoiceMenu({ label, choices }: ChoiceMenuProps) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="select choice-button" disabled={choices.length === 0}>
        {label}
        <ChevronDown size={14} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu choice-menu" align="end" sideOffset={4} collisionPadding={8}>
          {choices.map((choice) => (
            <DropdownMenu.Item key={choice.label} onSelect={choice.run}>
              {choice.label}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

const elementLabel = (element: CellElement): string =>
  'id' in element
    ? `Hub ${element.id} (${element.center.map((coordinate) => formatNumber(coordinate)).join(', ')})`
    : `Beam ${element.from}–${element.to}`;

interface ElementFieldsProps {
  cell: CustomCell;
  selected: CellElement | undefined;
  divisions: number;
  onSelect: (element: CellElement | undefined) => void;
  onChange: (cell: CustomCell) => unknown;
}

/** Everything that the pointer does in the cube, as lists and numbers. */
export function ElementFields({ cell, selected, divisions, onSelect, onChange }: ElementFieldsProps) {
  const elements = [...cell.hubs, ...cell.beams];
  const hub = selected && 'id' in selected ? selected : undefined;
  const isApart = (from: CellHub, to: CellHub) =>
    from !== to && !cell.beams.some((beam) => isSameBeam(beam, { from: from.id, to: to.id }));
  return (
    <>
      <div className="element-row">
        <select
          className="select"
          aria-label="Selected part of the cell"
          value={selected ? elements.indexOf(selected) : -1}
          onChange={(event) => onSelect(elements[Number(event.target.value)])}
        >
          <option value={-1}>Nothing selected</option>
          {elements.map((element, index) => (
            <option key={index} value={index}>
              {elementLabel(element)}
            </option>
          ))}
        </select>
        {hub && (
          <ChoiceMenu
            label="Connect to"
            choices={cell.hubs
              .filter((other) => isApart(hub, other))
              .map((other) => ({
                label: elementLabel(other),
                run: () => onChange(connectCellHubs(cell, hub.id, other.id)),
              }))}
          />
        )}
      </div>
      {hub && (
        <VectorEntry
          caption="Place in the cell"
          unit="0 to 1"
          value={hub.center}
          min={0}
          max={1}
          step={1 / divisions}
          onCommit={async (center) => {
            const moved = moveCellHub(cell, hub.id, center);
            if (!moved) return 'Another hub is there.';
            onChange(moved);
          }}
        />
      )}
    </>
  );
}
