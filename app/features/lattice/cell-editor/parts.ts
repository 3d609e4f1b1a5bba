import { isSameBeam, type CellBeam, type CellHub } from '../../../../src/design/cell-edits.ts';
import type { CustomCell } from '../../../../src/design/design.ts';
import { formatNumber } from '../../../ui/numbers.ts';

export type CellPart = CellHub | CellBeam;
export type PartName = Pick<CellHub, 'id'> | CellBeam;

/** Undefined once an edit or an undo has taken the part away. */
export function findPart(cell: CustomCell, name: PartName | undefined): CellPart | undefined {
  if (!name) return undefined;
  return 'id' in name
    ? cell.hubs.find((hub) => hub.id === name.id)
    : cell.beams.find((beam) => isSameBeam(beam, name));
}

export const partLabel = (part: CellPart): string =>
  'id' in part
    ? `Hub ${part.id} (${part.center.map((coordinate) => formatNumber(coordinate)).join(', ')})`
    : `Beam ${part.from}–${part.to}`;
