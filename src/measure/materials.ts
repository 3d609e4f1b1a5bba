export interface Material {
  readonly id: string;
  readonly name: string;
  /** In g/cm³: a typical figure for the fully dense material. */
  readonly density: number;
}

export const MATERIALS: readonly Material[] = [
  { id: 'ti64', name: 'Titanium Ti-6Al-4V', density: 4.43 },
  { id: 'alsi10mg', name: 'Aluminium AlSi10Mg', density: 2.67 },
  { id: '316l', name: 'Stainless steel 316L', density: 7.99 },
  { id: 'in718', name: 'Nickel alloy 718', density: 8.19 },
  { id: 'cocr', name: 'Cobalt-chrome', density: 8.3 },
  { id: 'copper', name: 'Copper', density: 8.96 },
  { id: 'pa12', name: 'Nylon PA12', density: 1.01 },
  { id: 'pla', name: 'PLA', density: 1.24 },
  { id: 'resin', name: 'Photopolymer resin', density: 1.18 },
];

/** Grams, from mm³ and g/cm³. */
export const massOf = (volume: number, density: number): number => (volume * density) / 1000;
