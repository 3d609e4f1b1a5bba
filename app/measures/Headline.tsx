import { densityText } from './figures.ts';
import { massText, useMaterial } from './material.ts';
import { useMeasures } from './measuring.ts';

export default function Headline() {
  const { measures, fault, stale } = useMeasures();
  const material = useMaterial();
  if (!measures) return <span className="hint">{fault ? 'Not measured' : 'Measuring…'}</span>;
  return (
    <span className="measures-headline" aria-busy={stale}>
      <span>
        Density <b>{densityText(measures, 3)}</b>
      </span>{' '}
      <span title={material.name}>
        Mass <b>{massText(measures, material, 3)}</b>
      </span>
    </span>
  );
}
