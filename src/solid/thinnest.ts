import { profileOf, radiusRange, type Stub } from '../hub/stub.ts';
import { hubGroups } from './hub-groups.ts';
import type { Solid } from './solid.ts';

/** A beam that does not narrow between its ends is as thin as its smaller hub. */
function thinnestOf(stub: Stub): number {
  const smallerHub = Math.min(stub.radius, stub.farRadius);
  return profileOf(stub) === 'waisted' ? Math.min(radiusRange(stub)[0], smallerHub) : smallerHub;
}

/** The radius of the thinnest beam, or of the smallest hub where that has none; null for an empty lattice. */
export function thinnestRadius({ network, layers }: Solid): number | null {
  let thinnest = Infinity;
  for (const { shape } of hubGroups({ network, layers }).map(({ placement }) => placement)) {
    thinnest = Math.min(thinnest, shape.radius, ...shape.stubs.map(thinnestOf));
  }
  return thinnest === Infinity ? null : thinnest;
}
