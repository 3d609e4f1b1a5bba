/** What `quador info` says about walls, cuts, feet and sealed cavities. */
import type { Lattice, Plate, Side } from '../design/design.ts';
import { formatCount } from '../design/errors.ts';
import { isFlush } from '../design/sides.ts';
import { sealedCavities, type Cavity } from '../lattice/walls/cavities.ts';
import { hubGroups } from '../solid/hub-groups.ts';
import type { Solid } from '../solid/solid.ts';

export interface WallInfo {
  /** What the lattice is cut flush to. */
  readonly flush: 'block' | 'ring' | 'part' | null;
  readonly cutout: boolean;
  readonly plates: readonly Plate[];
  readonly skin: {
    readonly thickness: number;
    readonly open: readonly Side[];
    readonly holes: number;
  } | null;
  readonly bodies: number;
  /** The hubs that stand in a wall. Those that were `reduced` to fit are among the `filleted`. */
  readonly feet: { readonly count: number; readonly filleted: number; readonly reduced: number };
  readonly sealedCavities: readonly Cavity[];
}

function countFeet(solid: Solid): WallInfo['feet'] {
  const { network, joints } = solid;
  const feet = { count: 0, filleted: 0, reduced: 0 };
  for (const { key, count } of network.hasFootings ? hubGroups(solid) : []) {
    const foot = !network.isGhost(key) && network.footing(key) && joints.at(key).foot;
    if (!foot) continue;
    feet.count += count;
    if (foot.size > 0) feet.filleted += count;
    if (foot.size > 0 && foot.isReduced) feet.reduced += count;
  }
  return feet;
}

const outlineOf = (lattice: Lattice): WallInfo['flush'] =>
  lattice.part ? 'part' : lattice.kind === 'tiled' && lattice.wrap ? 'ring' : 'block';

export function describeWalls(solid: Solid): WallInfo {
  const { lattice, bodies = [] } = solid.design;
  const { plates = [], skin } = lattice;
  return {
    flush: isFlush(lattice) ? outlineOf(lattice) : null,
    cutout: lattice.kind === 'graph' && lattice.cutout !== undefined,
    plates,
    skin: skin ? { thickness: skin.thickness, open: skin.open ?? [], holes: skin.holes?.length ?? 0 } : null,
    bodies: bodies.length,
    feet: countFeet(solid),
    sealedCavities: solid.walls ? sealedCavities(solid.walls) : [],
  };
}

/** A row without a value is not printed. */
export type Row = [label: string, value: string | undefined];

const listed = (...things: (string | false | null)[]): string => things.filter(Boolean).join(', ');

export function wallRows({
  flush,
  cutout,
  plates,
  skin,
  bodies,
  feet,
  sealedCavities: cavities,
}: WallInfo): Row[] {
  const hasWalls = plates.length + bodies > 0 || skin !== null;
  const some = (count: number, what: string) => count > 0 && `${formatCount(count)} ${what}`;
  const kinds = listed(
    some(feet.filleted - feet.reduced, 'filleted'),
    some(feet.reduced, 'reduced to fit'),
    some(feet.count - feet.filleted, 'sharp'),
  );
  const skinText =
    skin &&
    listed(
      `${skin.thickness} mm`,
      skin.open.length > 0 && `open at ${skin.open.join(' ')}`,
      some(skin.holes, skin.holes === 1 ? 'hole' : 'holes'),
    );
  return [
    ['Cuts', listed(flush && `flush to the ${flush}`, cutout && 'a cutout')],
    ['Plates', listed(...plates.map(({ side, thickness }) => `${thickness} mm at ${side}`))],
    ['Skin', skinText ?? undefined],
    ['Bodies', bodies > 0 ? formatCount(bodies) : undefined],
    ['Feet', hasWalls ? (kinds ? `${formatCount(feet.count)}: ${kinds}` : 'none') : undefined],
    ['Sealed cavities', hasWalls ? (cavities.length > 0 ? formatCount(cavities.length) : 'none') : undefined],
  ];
}
