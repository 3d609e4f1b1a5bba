import { dot, scale } from '../../../src/math/vector.ts';
import { solidWorker } from '../../engine/engine.ts';
import type { Plane } from '../../../src/math/plane.ts';
import { currentSection } from '../../state/display.ts';
import { notify } from '../../state/notices.ts';
import { MOST_SELECTED, select, useSelection, type Item } from '../../state/selection.ts';
import { useTools } from './tools.ts';

/** The items in all of the half-spaces that neither a section nor isolation has taken away. One too many at most. */
export function shownWithin(sides: readonly Plane[], kind: Item['kind']): Promise<Item[]> {
  const section = currentSection();
  const cut: Plane[] = section ? [[...scale(section.normal, -1), dot(section.normal, section.point)]] : [];
  return solidWorker.itemsWithin([...sides, ...cut], kind, MOST_SELECTED + 1);
}

/** All of the kind that is selected, or else of the kind that a box takes. */
export async function selectAll() {
  const kind = useSelection.getState().items.at(0)?.kind ?? useTools.getState().boxKind;
  const items = await shownWithin([], kind);
  if (items.length <= MOST_SELECTED) return select(items);
  notify(
    `There are more ${kind}s than the ${MOST_SELECTED.toLocaleString('en')} that can be selected at once. Shift-drag a box round some of them.`,
  );
}
