import { isSameBeam, type CellBeam, type CellHub } from '../../../../src/design/cell-edits.ts';
import type { CustomCell } from '../../../../src/design/design.ts';
import { formatNumber } from '../../../ui/numbers.ts';

export type CellElement = CellHub | CellBeam;
export type ElementName = Pick<CellHub, 'id'> | CellBeam;

/** Undefined once an edit or an undo has taken the element away. */
export function findElement(cell: CustomCell, name: ElementName | undefined): CellElement | undefined {
  if (!name) return undefined;
  return 'id' in name
    ? cell.hubs.find((hub) => hub.id === name.id)
    : cell.beams.find((beam) => isSameBeam(beam, name));
}

export const elementLabel = (element: CellElement): string =>
  'id' in element
    ? `Hub ${element.id} (${element.center.map((coordinate) => formatNumber(coordinate)).join(', ')})`
    : `Beam ${element.from}–${element.to}`;
