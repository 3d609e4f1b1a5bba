import type { Network } from './network.ts';

/** The keys of each group of hubs that beams hold together, the largest group first. */
export function connectedParts(network: Network): number[][] {
  const seen = new Set<number>();
  const parts: number[][] = [];
  for (const start of network.keys()) {
    if (seen.has(start)) continue;
    seen.add(start);
    const part = [start];
    for (const key of part) {
      for (const { to } of network.links(key)) {
        if (seen.has(to)) continue;
        seen.add(to);
        part.push(to);
      }
    }
    parts.push(part);
  }
  return parts.sort((a, b) => b.length - a.length);
}
