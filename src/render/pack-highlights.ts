/** Highlights as glsl/highlight.frag.glsl reads them. */
import type { PieceKind } from '../hub/piece.ts';
import { add, normalize, subtract, type Vec3 } from '../math/vector.ts';
import type { Highlight, Look } from './look.ts';
import { TexelWriter, type Texels } from './texels.ts';
import { SURFACE_KINDS } from './tracer.ts';

const STRENGTHS = {
  selected: { hub: 0.5, beam: 0.7, fillet: 0.85, foot: 0.85 },
  hovered: { hub: 0.28, beam: 0.35, fillet: 1, foot: 1 },
} as const;

export interface PackedHighlights {
  readonly texels: Texels;
  readonly count: number;
}

export function packHighlights({ selected, hovered }: Look, focus: Vec3): PackedHighlights {
  const writer = new TexelWriter();
  let count = 0;
  const write = (kind: PieceKind, center: Vec3, toward: readonly Vec3[], strength: number): void => {
    const address = writer.reserve(3);
    writer.setFloats(address, ...subtract(center, focus), SURFACE_KINDS.indexOf(kind));
    writer.setFloats(address + 1, 0, 0, 0, strength);
    toward.forEach((far, index) =>
      writer.setFloats(address + 1 + index, ...normalize(subtract(far, center)), strength),
    );
    count++;
  };
  const pack = (highlight: Highlight, strength: number): void => {
    if (highlight.kind === 'hub') return write('sphere', highlight.center, [], strength);
    if (highlight.kind === 'fillet') return write('fillet', highlight.center, highlight.toward, strength);
    if (highlight.kind === 'foot')
      return write('corner', highlight.center, [add(highlight.center, highlight.normal)], strength);
    write('beam', highlight.from, [highlight.to], strength);
    write('beam', highlight.to, [highlight.from], strength);
  };
  for (const highlight of selected) pack(highlight, STRENGTHS.selected[highlight.kind]);
  if (hovered) pack(hovered, STRENGTHS.hovered[hovered.kind]);
  return { texels: writer.finish(), count };
}
