/** What the colours of a picture mean, as plain data for the page and for screenshots. */
import type { Vec3 } from '../math/vector.ts';
import {
  CREASE_COLOR,
  KIND_COLORS,
  NEUTRAL_COLOR,
  OVERHANG_COLORS,
  OVERHANG_MARGIN,
  RADIUS_COLORS,
  type Appearance,
} from './look.ts';

export interface LegendEntry {
  readonly color: string;
  readonly label: string;
}

export interface Legend {
  readonly title: string;
  /** Evenly spaced along a continuous scale. Empty if there is none. */
  readonly stops: readonly LegendEntry[];
  readonly swatches: readonly LegendEntry[];
}

const figure = (value: number): string => String(Number(value.toPrecision(3)));

function directionName(direction: Vec3): string {
  const axis = direction.findIndex((part) => Math.abs(part) === 1);
  if (axis >= 0) return `${direction[axis] > 0 ? '+' : '−'}${'XYZ'[axis]}`;
  return `(${direction.map((part) => Number(part.toFixed(2))).join(', ')})`;
}

function radiusLegend({ largestRadius }: Appearance): Legend {
  const last = RADIUS_COLORS.length - 1;
  return {
    title: 'Smallest concave radius, mm',
    stops: RADIUS_COLORS.map((color, index) => ({
      color,
      label: (index === 0 ? '≤ ' : index === last ? '≥ ' : '') + figure(largestRadius / 2 ** (last - index)),
    })),
    swatches: [
      { color: CREASE_COLOR, label: 'Crease' },
      { color: NEUTRAL_COLOR, label: 'Not concave' },
    ],
  };
}

function overhangLegend({ buildDirection, criticalAngle }: Appearance): Legend {
  const [critical, safe] = [criticalAngle, Math.min(criticalAngle + OVERHANG_MARGIN, 90)].map(figure);
  return {
    title: `Overhang, built along ${directionName(buildDirection)}`,
    stops: [],
    swatches: [
      { color: OVERHANG_COLORS.critical, label: `Under ${critical}°` },
      { color: OVERHANG_COLORS.near, label: `${critical}° to ${safe}°` },
      { color: NEUTRAL_COLOR, label: 'Self-supporting' },
    ],
  };
}

const KIND_LEGEND: Legend = {
  title: 'Kinds of piece',
  stops: [],
  swatches: Object.entries(KIND_COLORS).map(([kind, color]) => ({
    color,
    label: kind[0].toUpperCase() + kind.slice(1),
  })),
};

/** Undefined where the colours mean nothing. */
export function legendOf(look: Appearance): Legend | undefined {
  if (look.overlay === 'radius') return radiusLegend(look);
  if (look.overlay === 'overhang') return overhangLegend(look);
  return look.colorByKind ? KIND_LEGEND : undefined;
}
