import { useEffect, useMemo, useState } from 'react';
import { addScaled } from '../../../src/math/vector.ts';
import { solidWorker } from '../../engine/engine.ts';
import type { HubOutline } from '../../engine/workers/edit-queries.ts';
import {
  lengthPerPixel,
  pixelOf,
  rayThrough,
  useProjection,
  type Projection,
} from '../../state/camera/projection.ts';
import { useCutAway } from '../../state/display.ts';
import { useIsPictured } from '../../state/idle.ts';
import {
  hubsOf,
  stubsOf,
  useOutlines,
  useReportedOutlines,
  useSelection,
  type Item,
} from '../../state/selection.ts';

/** Closer to their hub than this many pixels, the labels would hide it and each other. */
const LEAST_SPREAD = 22;
/** From close by, labels keep within this share of the picture's shorter side from their hub. */
const FARTHEST_SHARE = 0.36;
const REST_MS = 120;

interface Label {
  readonly toward: string;
  readonly number: number;
  readonly x: number;
  readonly y: number;
}

function placeLabels(
  hub: HubOutline,
  projection: Projection,
  isCutAway: ReturnType<typeof useCutAway>,
): Label[] {
  const center = pixelOf(projection, hub.center);
  const { width, height } = projection.size;
  const inView =
    FARTHEST_SHARE * Math.min(width, height) * (lengthPerPixel(projection, hub.center) ?? Infinity);
  const labels = hub.stubs.flatMap((stub, index) => {
    const along = Math.min(0.62 * stub.length, 9 * hub.radius, inView);
    const point = addScaled(hub.center, stub.direction, along);
    const pixel = !isCutAway(point, stub.midRadius) && pixelOf(projection, point);
    return pixel ? { toward: stub.toward, number: index + 1, x: pixel[0], y: pixel[1] } : [];
  });
  return center && labels.some(({ x, y }) => Math.hypot(x - center[0], y - center[1]) > LEAST_SPREAD)
    ? labels
    : [];
}

/** The stubs that something else covers at their label, which would then seem to name that thing. */
function useCoveredStubs(hub: string, labels: readonly Label[]): readonly string[] {
  const [covered, setCovered] = useState<readonly string[]>([]);
  const isPictured = useIsPictured();
  useEffect(() => {
    if (!isPictured) return undefined;
    const ifCovered = async ({ toward, x, y }: Label) => {
      const pick = await solidWorker.pick(...rayThrough(useProjection.getState(), x, y));
      const seen = pick && !(pick.isFoot && pick.toward.length > 1) ? [pick.hub, ...pick.toward] : [];
      return seen.includes(hub) && seen.includes(toward) ? [] : [toward];
    };
    const timer = window.setTimeout(
      async () => setCovered((await Promise.all(labels.map(ifCovered))).flat()),
      REST_MS,
    );
    return () => window.clearTimeout(timer);
  }, [hub, labels, isPictured]);
  return covered;
}

function HubLabels({ hub, item }: { hub: HubOutline; item: Item }) {
  const projection = useProjection();
  const isCutAway = useCutAway();
  const labels = useMemo(() => placeLabels(hub, projection, isCutAway), [hub, projection, isCutAway]);
  const covered = useCoveredStubs(hub.id, labels);
  const active = stubsOf(item);
  const ghosts = useOutlines(({ hubs }) => hubs.get(hub.id)?.farGhosts);
  // A flush cut leaves nothing of some stubs.
  const shown = labels.filter(({ toward }) => !(ghosts?.includes(toward) && covered.includes(toward)));
  return shown.map(({ toward, number, x, y }) => (
    <span
      key={toward}
      className="stub-label"
      data-active={active.includes(toward)}
      data-covered={covered.includes(toward)}
      style={{ transform: `translate(${x}px, ${y}px)` }}
    >
      {number}
    </span>
  ));
}

/** The numbers by which the inspector calls the selected hub's stubs. */
export function StubLabels() {
  const hub = useReportedOutlines().at(0);
  const item = useSelection(({ hovered, items }) =>
    hubsOf(items).length > 1 ? undefined : (hovered ?? items.at(0)),
  );
  return (
    <div className="overlay" aria-hidden>
      {hub && item && <HubLabels key={hub.id} hub={hub} item={item} />}
    </div>
  );
}
