import { useEffect } from 'react';
import { BASIS_NAMES } from '../../../src/measure/solid-fraction.ts';
import { formatShare } from '../../ui/numbers.ts';
import { massText, startMeasuring, useMaterial, useMeasures } from './measuring.ts';

/** The line stays short unless the error is more than this share of its figure. The list always gives it. */
const NOTABLE_ERROR = 0.01;

export default function Headline() {
  const { measures, fault, stale } = useMeasures();
  useEffect(() => startMeasuring(), []);
  const material = useMaterial();
  if (!measures) return <span className="hint">{fault ? 'Not measured' : 'Measuring…'}</span>;
  const { solidFraction, solidFractionError, solidFractionOf } = measures;
  const error = solidFractionError > NOTABLE_ERROR * solidFraction ? solidFractionError : 0;
  const volumeError = measures.volumeError > NOTABLE_ERROR * measures.volume ? measures.volumeError : 0;
  return (
    <span className="measures-headline" aria-busy={stale}>
      <span title={`The share of ${BASIS_NAMES[solidFractionOf]} that is solid`}>
        Density <b>{formatShare(solidFraction, error, 3)}</b>
      </span>{' '}
      <span title={material.name}>
        Mass <b>{massText({ ...measures, volumeError }, material, 3)}</b>
      </span>
    </span>
  );
}
