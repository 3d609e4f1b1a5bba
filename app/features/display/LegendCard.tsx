import type { Legend } from '../../../src/render/look.ts';
import './legend.css';

export function LegendCard({ legend: { title, stops, swatches } }: { legend: Legend }) {
  return (
    <div className="card map-legend" role="group" aria-label={title}>
      <div className="caption" aria-hidden>
        {title}
      </div>
      {stops.length > 0 && (
        <div className="map-scale">
          <i style={{ background: `linear-gradient(to right, ${stops.map(({ color }) => color).join()})` }} />
          <ol>
            {stops.map(({ label }) => (
              <li key={label}>{label}</li>
            ))}
          </ol>
        </div>
      )}
      <ul>
        {swatches.map(({ color, label }) => (
          <li key={label}>
            <i style={{ background: color }} />
            {label}
          </li>
        ))}
      </ul>
    </div>
  );
}
