import { MATERIALS } from '../../../src/measure/materials.ts';
import { Button } from '../../ui/Button.tsx';
import { Labelled, NumberField } from '../../ui/fields.tsx';
import { figuresOf } from './figures.ts';
import { chooseMaterial, CUSTOM, MAX_DENSITY, useMaterial } from './material.ts';
import { measureFully, reachDensity, useMeasures } from './measuring.ts';

function MaterialFields() {
  const { id, density } = useMaterial();
  return (
    <Labelled caption="Material">
      <div className="measures-row">
        <select
          className="select"
          aria-label="Material"
          value={id}
          onChange={({ target }) => chooseMaterial(target.value === CUSTOM.id ? density : target.value)}
        >
          {[...MATERIALS, CUSTOM].map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        <NumberField
          label="Material density"
          value={density}
          positive
          max={MAX_DENSITY}
          unit="g/cm³"
          step={0.1}
          onCommit={async (typed) => void chooseMaterial(typed)}
        />
      </div>
    </Labelled>
  );
}

export default function MeasureList() {
  const { measures, fault, stale, isFull } = useMeasures();
  return (
    <div className="section">
      {fault && (
        <p className="hint" role="alert">
          {fault}
        </p>
      )}
      {measures && (
        <dl aria-busy={stale}>
          {figuresOf(measures).map(([name, figure]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{figure}</dd>
            </div>
          ))}
        </dl>
      )}
      {measures && (measures.estimated || (measures.solidFractionError > 0 && !isFull)) && (
        <div className="measures-row">
          <p className="hint">
            {isFull
              ? 'Overlaps are estimated.'
              : measures.estimated
                ? 'A quick estimate.'
                : 'The density is an estimate.'}
          </p>
          {!isFull && (
            <Button
              label="Refine"
              variant="outline"
              small
              tip="Measure every hub, and estimate from more points"
              onClick={() => void measureFully()}
            />
          )}
        </div>
      )}
      <MaterialFields />
      {measures && measures.volume > 0 && (
        <div className="measures-row">
          <p className="hint">Set the radius for a relative density of</p>
          <NumberField
            label="Target density"
            value={100 * measures.solidFraction}
            decimals={2}
            positive
            max={100}
            unit="%"
            onCommit={(percent) => reachDensity(percent / 100)}
          />
        </div>
      )}
    </div>
  );
}
