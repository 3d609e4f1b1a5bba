/** What the part is to be made of. The browser remembers it; it is not part of the design. */
import { create } from 'zustand';
import { massOf, MATERIALS, type Material } from '../../../src/measure/materials.ts';
import type { Measures } from '../../../src/measure/measure.ts';
import { slot } from '../../state/storage/local.ts';
import { formatMass } from '../../ui/quantities.ts';

export const CUSTOM = { id: 'custom', name: 'Custom' } as const;
/** In g/cm³. No solid is half as dense, so a figure in kg/m³ is caught. */
export const MAX_DENSITY = 50;

/** The id of a material, or a custom density. */
const stored = slot('localStorage', 'quador.material');

function materialOf(text = ''): Material {
  const density = Number(text);
  if (density > 0 && density <= MAX_DENSITY) return { ...CUSTOM, density };
  return MATERIALS.find(({ id }) => id === text) ?? MATERIALS[0];
}

export const useMaterial = create<Material>(() => materialOf(stored.read()));

export function chooseMaterial(idOrDensity: string | number) {
  useMaterial.setState(materialOf(String(idOrDensity)));
  stored.write(String(idOrDensity));
}

export const massText = ({ volume, volumeError }: Measures, { density }: Material, digits?: number): string =>
  formatMass(massOf(volume, density), massOf(volumeError, density), digits);
