/** What the view's bar shows of the display: the button that opens its settings, and the legend. */
import { Eye } from 'lucide-react';
import { Popover } from 'radix-ui';
import { lazy, Suspense, useState } from 'react';
import type { Legend } from '../../../src/render/look.ts';
import { Button } from '../../ui/Button.tsx';
import './legend.css';

const DisplayPopover = lazy(() => import('./DisplayPopover.tsx'));

export function DisplayButton() {
  const [open, setOpen] = useState(false);
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <Button label="Display" icon={Eye} />
      </Popover.Trigger>
      <Suspense>{open && <DisplayPopover />}</Suspense>
    </Popover.Root>
  );
}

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
