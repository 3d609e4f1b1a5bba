import { DesignError, formatCount } from './errors.ts';

/** Throws unless the triangles enclose a space: every edge must be used an even number of times. */
export function checkClosed(field: string, vertices: readonly number[], triangles: readonly number[]): void {
  const count = vertices.length / 3;
  const open = new Set<number>();
  triangles.forEach((from, at) => {
    const to = triangles[at % 3 === 2 ? at - 2 : at + 1];
    const edge = Math.min(from, to) * count + Math.max(from, to);
    if (from !== to && !open.delete(edge)) open.add(edge);
  });
  if (open.size === 0) return;
  const [edge] = open;
  const [from, to] = [Math.floor(edge / count), edge % count].map((vertex) =>
    vertices
      .slice(3 * vertex, 3 * vertex + 3)
      .map((x) => Number(x.toPrecision(6)))
      .join(', '),
  );
  throw new DesignError(
    field,
    `the mesh is open along ${formatCount(open.size)} edges, so it has no inside. One runs from (${from}) to (${to}) mm`,
  );
}
