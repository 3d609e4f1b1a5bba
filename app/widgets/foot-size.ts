/** What the controls of a foot's size share. */
import type { Design } from '../../src/design/design.ts';
import type { FootReport } from '../../src/solid/reports.ts';
import { formatNumber } from '../ui/numbers.ts';

export const FOOT_SIZE = { min: 0, max: 1, step: 0.05 };

export const footText = (size: number): string => (size === 0 ? 'sharp' : `size ${formatNumber(size)}`);

/** Rounded down, so that the foot at a slider's end still fits. */
export const sliderSize = (size: number): number => Math.floor(1000 * size + 1e-9) / 1000;

/** The document is ahead of the reports, so a thumb that reads this follows the hand. */
export function askedFootSize(
  { fillets: { feet, footSizes } }: Design,
  hub: string,
  foot: FootReport,
): number {
  const ruled = feet === 'sharp' ? 0 : feet?.size;
  return footSizes?.find((own) => own.hub === hub)?.size ?? ruled ?? foot.askedSize;
}
