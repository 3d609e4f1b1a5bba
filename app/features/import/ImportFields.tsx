import { MAX_LENGTH, MIN_LENGTH } from '../../../src/design/limits.ts';
import { UNITS } from '../../../src/lattice/import/raw.ts';
import type { Choices, Questions } from '../../engine/workers/import.ts';
import { ChoiceEntry, Labelled, NumberEntry } from '../../ui/fields.tsx';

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
      {kind === 'part' && (
        <p className="hint">The open design’s cell or foam will fill this part, at a size that suits it.</p>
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
