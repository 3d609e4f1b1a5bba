import type { Measures } from '../../../src/measure/measure.ts';
import { BASIS_NAMES } from '../../../src/measure/solid-fraction.ts';
import { formatNumber } from '../../ui/numbers.ts';
import { formatArea, formatLength, formatShare, formatVolume } from '../../ui/quantities.ts';

function filletRadiusText(radius: number | null): string {
  if (radius === null || radius === Infinity) return 'none';
  return radius === 0 ? 'sharp' : formatLength(radius, 0, 3);
}

/** Names and figures. Those that an estimate leaves uncertain by an unknown amount are marked with ≈. */
export function figuresOf(measures: Measures): [name: string, figure: string][] {
  const { volume, volumeError, area, areaError, filletVolume, thinnestBeam } = measures;
  const about = measures.estimated ? '≈ ' : '';
  const center = measures.centerOfMass.map((part) => formatNumber(Number(part.toFixed(3)), 2)).join(', ');
  return Object.entries({
    Volume: formatVolume(volume, volumeError),
    'Added by fillets': about + formatVolume(filletVolume),
    'Surface area': formatArea(area, areaError),
    'Relative density': formatShare(measures.solidFraction, measures.solidFractionError),
    'Relative to': BASIS_NAMES[measures.solidFractionOf],
    'Centre of mass': `${about}${center}\u00a0mm`,
    'Smallest fillet radius': filletRadiusText(measures.smallestBlendRadius),
    'Thinnest beam': thinnestBeam === null ? 'none' : `Ø ${formatLength(2 * thinnestBeam, 0, 3)}`,
  });
}
