import { boxAround } from '../../../src/math/box.ts';
import type { Problem } from '../../../src/solid/reports.ts';
import { announce, commit, whenSettled } from '../../state/document.ts';
import { select, useReports, type Item } from '../../state/selection.ts';
import { frame, useView } from '../../state/view.ts';
import type { Offer } from './use-fixes.ts';

/** In hub radii: how much is shown around a problem. */
const SURROUNDINGS = 4;
const MOST_HUBS_SELECTED = 200;

/** A dormant edit names something that is not there. */
export const hasPlace = (problem: Problem): boolean => problem.point !== undefined;

function itemsOf({ kind, pair, hubs }: Problem): Item[] {
  if (pair) return [{ kind: 'fillet', ...pair }];
  if (kind === 'colliding-beams' && hubs.length === 4) {
    return [0, 2].map((first) => ({ kind: 'beam', hub: hubs[first], toward: hubs[first + 1] }));
  }
  return hubs.slice(0, MOST_HUBS_SELECTED).map((hub) => ({ kind: 'hub', hub }));
}

export async function goTo(problem: Problem) {
  if (useView.getState().isolated !== undefined) useView.setState({ isolated: undefined });
  await select(itemsOf(problem));
  const hub = useReports.getState().hubs.at(0);
  if (hub && problem.point) frame(boxAround(problem.point, SURROUNDINGS * hub.radius));
}

export const applyFix = ({ triedOn, lattice = triedOn.lattice, fillets }: Offer): Promise<boolean> =>
  announce(
    whenSettled((design) =>
      design.lattice === triedOn.lattice && design.fillets === triedOn.fillets
        ? commit({ ...design, lattice, fillets })
        : 'The design changed meanwhile, so the fix was not made.',
    ),
  );
