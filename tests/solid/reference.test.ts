import { describe, expect, test } from 'vitest';
import { addScaled, distance } from '../../src/math/vector.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { references } from '../support/reference.ts';

describe.each(references)('$name', ({ name, design, expected }) => {
  const solid = buildSolid(design);
  const { lattice } = design;
  const radius = lattice.radius ?? Math.min(...lattice.hubs.map((hub) => hub.radius));

  test('every ray agrees to 1e-7 of a hub radius, its normal to 1e-6', () => {
    for (const { origin, direction, hit } of expected.rays) {
      const found = solid.raycast(origin, direction);
      expect(found?.kind).toBe(hit?.kind);
      if (!hit) continue;
      expect(Math.abs(found.distance - hit.distance)).toBeLessThan(1e-7 * radius);
      expect(distance(found.normal, hit.normal)).toBeLessThan(1e-6);
      expect(solid.contains(addScaled(found.point, hit.normal, -1e-6))).toBe(true);
      expect(solid.contains(addScaled(found.point, hit.normal, 1e-6))).toBe(false);
    }
  });

  test('nothing is reduced, and only sharp or mismatched pairs leave creases', () => {
    const kinds = [...new Set(solid.problems().map(({ kind }) => kind))];
    expect(kinds).toEqual(['bcc-sharp', 'pairs-with-crease'].includes(name) ? ['crease'] : []);
  });
});
