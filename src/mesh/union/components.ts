/** The connected parts of closed triangles. */
import { NumberSets } from '../../math/disjoint-sets.ts';
import type { Triangles } from '../triangles.ts';

export interface Component {
  /** By their numbers in the whole. */
  readonly triangles: number[];
  /** Negative round a hollow. */
  volume: number;
  area: number;
}

/** Negative for a hollow. */
export const meanThickness = ({ volume, area }: Component): number => (2 * volume) / area;

export function componentsOf({ positions: p, triangles }: Triangles): Component[] {
  const sets = new NumberSets(p.length / 3);
  for (let corner = 0; corner < triangles.length; corner += 3) {
    sets.join(triangles[corner], triangles[corner + 1]);
    sets.join(triangles[corner], triangles[corner + 2]);
  }
  const roots = sets.roots();

  const components = new Map<number, Component>();
  let [component, last]: [Component | undefined, number] = [undefined, -1];
  for (let t = 0; 3 * t < triangles.length; t++) {
    const root = roots[triangles[3 * t]];
    if (root !== last) component = components.get((last = root));
    if (!component) components.set(root, (component = { triangles: [], volume: 0, area: 0 }));
    component.triangles.push(t);
    const a = 3 * triangles[3 * t];
    const b = 3 * triangles[3 * t + 1];
    const c = 3 * triangles[3 * t + 2];
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      const across =
        (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
      component.volume += ((p[a + axis] - p[3 * root + axis]) * across) / 6;
      squared += across * across;
    }
    component.area += Math.sqrt(squared) / 2;
  }
  return [...components.values()];
}

/** The triangles of some components, and in `kept` the number that each had. The vertices all stay. */
export function onlyComponents(
  { positions, triangles }: Triangles,
  components: readonly Component[],
): Triangles & { kept: Uint32Array } {
  const kept = new Uint32Array(components.reduce((sum, each) => sum + each.triangles.length, 0));
  if (3 * kept.length === triangles.length) {
    for (let t = 0; t < kept.length; t++) kept[t] = t;
    return { positions, triangles, kept };
  }
  let count = 0;
  for (const component of components) for (const t of component.triangles) kept[count++] = t;
  kept.sort();
  const corners = new Uint32Array(3 * count);
  for (let at = 0; at < corners.length; at++) corners[at] = triangles[3 * kept[(at / 3) | 0] + (at % 3)];
  return { positions, triangles: corners, kept };
}
