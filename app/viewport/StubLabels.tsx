import { addScaled } from '../../src/geometry/vector.ts';
import { useInspector } from '../state/inspector.ts';
import { stubsOf, useReports, useSelection } from '../state/selection.ts';
import { pixelOf, useProjection } from './projection.ts';

/** Closer to their hub than this many pixels, the labels would hide it and each other. */
const LEAST_SPREAD = 22;

/** The numbers by which the inspector calls the selected hub's stubs. */
export function StubLabels() {
  const projection = useProjection();
  const hub = useReports((reports) => reports.hubs.at(0));
  const item = useSelection(({ hovered, items }) => hovered ?? items.at(0));
  const listingStubs = useInspector((inspector) => inspector.tab === 'stubs');
  const center = hub && pixelOf(projection, hub.center);
  if (!hub || !center || !item) return null;

  const active = stubsOf(item);
  const labels = hub.stubs.flatMap((stub, index) => {
    const along = Math.min(0.62 * stub.length, 9 * hub.radius);
    const pixel = pixelOf(projection, addScaled(hub.center, stub.direction, along));
    return pixel ? { toward: stub.toward, number: index + 1, x: pixel[0], y: pixel[1] } : [];
  });
  if (labels.every(({ x, y }) => Math.hypot(x - center[0], y - center[1]) < LEAST_SPREAD)) return null;

  return (
    <div className="overlay" aria-hidden>
      {labels
        .filter(({ toward }) => listingStubs || active.length === 0 || active.includes(toward))
        .map(({ toward, number, x, y }) => (
          <span
            key={toward}
            className="stub-label"
            data-active={active.includes(toward)}
            style={{ left: x, top: y }}
          >
            {number}
          </span>
        ))}
    </div>
  );
}
