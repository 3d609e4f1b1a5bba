import { MATERIALS } from '../../../src/measure/materials.ts';
import type { Measures } from '../../../src/measure/measure.ts';
import { BASIS_NAMES } from '../../../src/measure/solid-fraction.ts';
import { Button } from '../../ui/Button.tsx';
import { Labelled, NumberField } from '../../ui/fields.tsx';
import { formatArea, formatLength, formatNumber, formatShare, formatVolume } from '../../ui/numbers.ts';
import {
  chooseMaterial,
  CUSTOM,
  MAX_DENSITY,
  measureFully,
  reachDensity,
  useMaterial,
  useMeasures,
} from './measuring.ts';

function filletRadiusText(radius: number | null): string {
  if (radius === null || radius === Infinity) return 'none';
  return radius === 0 ? 'sharp' : formatLength(radius, 0, 3);
}

/** Names and figures. Those that an estimate leaves uncertain by an unknown amount are marked with ≈. */
function figuresOf(measures: Measures): [name: string, figure: string][] {
  const { volume, volumeError, area, areaError, filletVolume, thinnestBeam } = measures;
  const about = measures.estimated ? '≈ ' : '';
  const center = measures.centerOfMass.map((part) => formatNumber(Number(part.toFixed(3)), 2)).join(', ');
  return Object.entries({
    Volume: formatVolume(volume, volumeError),
    ...(measures.wallVolume > 0 && { 'In the walls': about + formatVolume(measures.wallVolume) }),
    'Added by fillets': about + formatVolume(filletVolume),
    'Surface area': formatArea(area, areaError),
    'Relative density': formatShare(measures.solidFraction, measures.solidFractionError),
    'Relative to': BASIS_NAMES[measures.solidFractionOf],
    'Centre of mass': `${about}${center}\u00a0mm`,
    'Smallest fillet radius': filletRadiusText(measures.smallestBlendRadius),
    'Thinnest beam': thinnestBeam === null ? 'none' : `Ø ${formatLength(2 * thinnestBeam, 0, 3)}`,
  });
}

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
