/** How the solid is shown. Nothing here changes the geometry, and colours are CSS hex strings. */
import type { PieceKind } from '../hub/piece.ts';
import type { Vec3 } from '../math/vector.ts';
import type { ProblemKind } from '../solid/reports.ts';
import type { PackedMarks } from './pack-marks.ts';
import type { Section } from './tracer.ts';

/** Each is named by the world centres of its hubs. */
export type Highlight =
  | { kind: 'hub'; center: Vec3 }
  | { kind: 'beam'; from: Vec3; to: Vec3 }
  | { kind: 'fillet'; center: Vec3; toward: readonly [Vec3, Vec3] }
  /** With the normal of its wall. */
  | { kind: 'foot'; center: Vec3; normal: Vec3 };

/** What is painted on the surface in place of its own colour, in the order of glsl/overlays.glsl. */
export const OVERLAYS = ['none', 'zebra', 'radius', 'overhang', 'problems'] as const;
type Overlay = (typeof OVERLAYS)[number];

/** All that decides the colour of a sample. */
export interface Appearance {
  colorByKind: boolean;
  theme: 'light' | 'dark';
  material: 'metal' | 'matte';
  /** Ambient occlusion and soft shadows. */
  shadows: boolean;
  overlay: Overlay;
  /** Dark zebra stripes in half a turn of the reflected ray. */
  stripes: number;
  /** The top of the radius map's scale, in millimetres. */
  largestRadius: number;
  /** A unit vector, up from the build plate. */
  buildDirection: Vec3;
  /** In degrees. A downward face that slopes less than this from the plate needs support. */
  criticalAngle: number;
  section?: Section;
  /** Where the problems are, for their map. */
  marks?: PackedMarks;
}

export const PLAIN: Appearance = {
  colorByKind: false,
  theme: 'light',
  material: 'metal',
  shadows: true,
  overlay: 'none',
  stripes: 8,
  largestRadius: 4,
  buildDirection: [0, 0, 1],
  criticalAngle: 45,
};

export type Background = 'theme' | 'white' | 'transparent';

export interface Look extends Appearance {
  selected: readonly Highlight[];
  hovered?: Highlight;
}

export const KIND_COLORS: Readonly<Record<PieceKind, string>> = {
  sphere: '#7fa8e0',
  beam: '#c9ced6',
  fillet: '#43bfa8',
  corner: '#b583dd',
};

/** Among the kinds: plates, skins, bodies, and the faces where the lattice is cut flush. */
export const WALL_COLOR = '#8b95a5';

export const MATERIAL_COLORS = { metal: '#bfc5cf', matte: '#e4dfd6' } as const;

/** Beside a map, a cut face must have none of its hues. */
export const CAP_COLORS = { plain: '#e2a15c', mapped: '#66707f' } as const;

/** Where a map has nothing to report. */
export const NEUTRAL_COLOR = '#d5d8dd';

/** From tight to gentle. Each stands for twice the radius of the one before. */
export const RADIUS_COLORS = ['#d7301f', '#fc8d3c', '#f7dc5c', '#62c0b4', '#3f7fd0'] as const;
export const CREASE_COLOR = '#7a0fb0';

export const OVERHANG_COLORS = { critical: '#e0402f', near: '#f7c948' } as const;
/** Degrees above the critical angle that count as near it. */
export const OVERHANG_MARGIN = 10;

/** Where marks overlap, the earlier colour wins. A sealed cavity or a dormant edit has no place on the surface. */
export const PROBLEM_COLORS: readonly (LegendEntry & { readonly kinds: readonly ProblemKind[] })[] = [
  { color: OVERHANG_COLORS.critical, label: 'Collision', kinds: ['overlapping-hubs', 'colliding-beams'] },
  { color: RADIUS_COLORS[4], label: 'Loose part', kinds: ['loose-part'] },
  { color: '#9a4fd0', label: 'Crease', kinds: ['crease'] },
  { color: OVERHANG_COLORS.near, label: 'Reduced fillet', kinds: ['reduced-fillet'] },
];

/** An index into `PROBLEM_COLORS`, or −1. */
export const colorIndexOf = (kind: ProblemKind): number =>
  PROBLEM_COLORS.findIndex(({ kinds }) => kinds.includes(kind));

/** The share of light left on a silhouette. On a dark backdrop a dark edge would blur the outline. */
export const EDGE_LIGHT = { light: 0.3, dark: 0.8 } as const;

export const HIGHLIGHT_COLORS = { element: '#4f9dff', fillet: '#ff9a2e' } as const;

/** The backdrop fades from the middle of the picture to its corners. */
export const BACKDROP_COLORS = {
  light: { middle: '#fafbfc', corner: '#dde1e7' },
  dark: { middle: '#2b3039', corner: '#14161b' },
} as const;

// What the colours of a picture mean, as plain data for the page and for screenshots.

interface LegendEntry {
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

function problemLegend({ marks }: Appearance): Legend {
  const swatches = PROBLEM_COLORS.filter((_, index) => marks?.colors.includes(index));
  return { title: swatches.length > 0 ? 'Problems' : 'No problems to colour', stops: [], swatches };
}

const KIND_LEGEND: Legend = {
  title: 'Kinds of piece',
  stops: [],
  swatches: Object.entries({ ...KIND_COLORS, 'wall or cut': WALL_COLOR }).map(([kind, color]) => ({
    color,
    label: kind[0].toUpperCase() + kind.slice(1),
  })),
};

/** Undefined where the colours mean nothing. */
export function legendOf(look: Appearance): Legend | undefined {
  if (look.overlay === 'radius') return radiusLegend(look);
  if (look.overlay === 'overhang') return overhangLegend(look);
  if (look.overlay === 'problems') return problemLegend(look);
  return look.colorByKind ? KIND_LEGEND : undefined;
}
