/** How the solid is shown. Nothing here changes the geometry, and colours are CSS hex strings. */
import type { PieceKind } from '../geometry/piece.ts';
import type { Vec3 } from '../geometry/vector.ts';

/** Parts are named by the world centres of their hubs. */
export type Highlight =
  | { kind: 'hub'; center: Vec3 }
  | { kind: 'beam'; from: Vec3; to: Vec3 }
  | { kind: 'fillet'; center: Vec3; toward: readonly [Vec3, Vec3] };

export interface Look {
  colorByKind: boolean;
  theme: 'light' | 'dark';
  selected: readonly Highlight[];
  hovered?: Highlight;
}

export const KIND_COLORS: Readonly<Record<PieceKind, string>> = {
  sphere: '#7fa8e0',
  beam: '#c9ced6',
  fillet: '#43bfa8',
  corner: '#b583dd',
};

export const METAL_COLOR = '#b9c1cd';

/** The share of light left on a silhouette. On a dark backdrop a dark edge would blur the outline. */
export const EDGE_LIGHT = { light: 0.3, dark: 0.8 } as const;

export const HIGHLIGHT_COLORS = { part: '#4f9dff', fillet: '#ff9a2e' } as const;

/** The backdrop fades from the middle of the picture to its corners. */
export const BACKDROP_COLORS = {
  light: { middle: '#fafbfc', corner: '#dde1e7' },
  dark: { middle: '#2b3039', corner: '#14161b' },
} as const;
