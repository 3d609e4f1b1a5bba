/** What the import asks of the user. */
import { useMemo, useState } from 'react';
import { MAX_LENGTH, MIN_LENGTH } from '../../../src/design/limits.ts';
import { UNITS } from '../../../src/lattice/import/raw.ts';
import type { Choices, Questions } from '../../engine/workers/import.ts';
import { ChoiceEntry, Labelled, NumberEntry } from '../../ui/fields.tsx';
import { formatCount } from '../../ui/numbers.ts';

const UNIT_NAMES: Readonly<Record<keyof typeof UNITS, string>> = {
  micron: 'Microns',
  mm: 'Millimetres',
  cm: 'Centimetres',
  m: 'Metres',
  inch: 'Inches',
  foot: 'Feet',
};

const USES = { lattice: 'A lattice', cell: 'The unit cell of a tiling' };

const CLEAN_UPS = [
  ['splitCrossings', 'Split crossing beams', 'Puts a hub, and so fillets, where they meet.'],
  ['mergeCollinear', 'Merge collinear segments', 'Makes one beam of pieces in a straight line.'],
  ['collapseShort', 'Collapse short beams', 'Joins the ends of those too short to fillet.'],
] as const;

interface ImportFieldsProps {
  questions: Questions;
  choices: Choices;
  choose: (change: Choices) => void;
}

export function ImportFields({ questions: { kind, needsUnit }, choices, choose }: ImportFieldsProps) {
  const { radius, unit = 1, asCell } = choices;
  const lacking = [needsUnit && 'unit', radius !== undefined && 'radius'].filter(Boolean);
  return (
    <>
      {lacking.length > 0 && (
        <div className="labelled">
          <div className="field-row">
            {needsUnit && (
              <Labelled caption="The file is in">
                <select
                  className="select"
                  aria-label="Unit"
                  value={unit}
                  onChange={({ target }) => choose({ unit: Number(target.value) })}
                >
                  {(Object.keys(UNITS) as (keyof typeof UNITS)[]).map((name) => (
                    <option key={name} value={UNITS[name]}>
                      {UNIT_NAMES[name]}
                    </option>
                  ))}
                </select>
              </Labelled>
            )}
            {radius !== undefined && (
              <NumberEntry
                caption="Beam radius"
                unit="mm"
                value={radius}
                positive
                min={MIN_LENGTH}
                max={MAX_LENGTH}
                step={10 ** Math.floor(Math.log10(radius) - 0.5)}
                onCommit={async (typed) => void choose({ radius: typed })}
              />
            )}
          </div>
          <p className="hint">The file leaves out the {lacking.join(' and the ')}.</p>
        </div>
      )}
      {kind === 'lattice' && (
        <>
          <ChoiceEntry
            caption="Open as"
            options={USES}
            value={asCell ? 'cell' : 'lattice'}
            onChange={(use) => choose({ asCell: use === 'cell' })}
          />
          <div className="import-clean-ups" role="group" aria-label="Clean up">
            <div className="caption">Clean up</div>
            {CLEAN_UPS.map(([option, label, about]) => (
              <label key={option}>
                <input
                  type="checkbox"
                  checked={choices[option] ?? false}
                  onChange={({ target }) => choose({ [option]: target.checked })}
                />
                {label}
                <span className="hint">{about}</span>
              </label>
            ))}
          </div>
        </>
      )}
    </>
  );
}

/** A catalogue may have tens of thousands of cells, more than a menu can show. */
const MOST_LISTED = 200;

export function CellChoice({
  cells,
  onChoose,
}: {
  cells: readonly string[];
  onChoose: (cell: string) => void;
}) {
  const [search, setSearch] = useState('');
  const [chosen, setChosen] = useState(cells[0]);
  const listed = useMemo(() => {
    const found = cells.filter((name) => name.toLowerCase().includes(search.trim().toLowerCase()));
    return [...new Set(found.slice(0, MOST_LISTED))];
  }, [cells, search]);
  return (
    <Labelled caption={`Cell, one of ${formatCount(cells.length)}`}>
      <div className="field-row">
        <select
          className="select"
          aria-label="Cell"
          value={chosen}
          onChange={({ target }) => {
            setChosen(target.value);
            onChoose(target.value);
          }}
        >
          {(listed.includes(chosen) ? listed : [chosen, ...listed]).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        {cells.length > MOST_LISTED && (
          <span className="field">
            <input
              type="search"
              aria-label="Narrow the list of cells"
              placeholder="Narrow the list"
              value={search}
              onChange={({ target }) => setSearch(target.value)}
            />
          </span>
        )}
      </div>
    </Labelled>
  );
}
