/** Highlights as glsl/highlight.frag.glsl reads them. */
import { normalize, subtract, type Vec3 } from '../geometry/vector.ts';
import type { Highlight, Look } from './look.ts';
import { TexelWriter, type Texels } from './texels.ts';
import { SURFACE_KINDS } from './tracer.ts';

const STRENGTHS = {
  selected: { hub: 0.5, beam: 0.7, fillet: 0.85 },
  hovered: { hub: 0.28, beam: 0.35, fillet: 1 },
} as const;

export function packHighlights({ selected, hovered }: Look, focus: Vec3): { texels: Texels; count: number } {
  const writer = new TexelWriter();
  const pack = (highlight: Highlight, strength: number): void => {
    const address = writer.reserve(3);
    const center = highlight.kind === 'beam' ? highlight.from : highlight.center;
    const kind = SURFACE_KINDS.indexOf(highlight.kind === 'hub' ? 'sphere' : highlight.kind);
    writer.setFloats(address, ...subtract(center, focus), kind);
    writer.setFloats(address + 1, 0, 0, 0, strength);
    if (highlight.kind === 'beam') writer.setFloats(address + 2, ...subtract(highlight.to, focus));
    if (highlight.kind === 'fillet') {
      highlight.toward.forEach((far, index) =>
        writer.setFloats(address + 1 + index, ...normalize(subtract(far, center)), strength),
      );
    }
  };
  for (const highlight of selected) pack(highlight, STRENGTHS.selected[highlight.kind]);
  if (hovered) pack(hovered, STRENGTHS.hovered[hovered.kind]);
  return { texels: writer.finish(), count: selected.length + (hovered ? 1 : 0) };
}
