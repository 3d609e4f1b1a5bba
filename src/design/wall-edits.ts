/** Pure edits of a design's cuts and walls: its trim, plates, skin and bodies. */
import type { Vec3 } from '../math/vector.ts';
import { SIDES, type Body, type Design, type Hole, type Lattice, type Side, type Skin } from './design.ts';
import { setFootRule } from './fillet-edits.ts';
import { rounded } from './lattice-edits.ts';
import { hasWalls } from './sides.ts';

const OPTIONAL_LISTS = ['plates', 'open', 'holes', 'bodies'];

/** Empty lists and missing fields are left out, so that an edit which is taken back leaves no trace in the file. */
const tidy = <T extends object>(record: T): T =>
  Object.fromEntries(
    Object.entries(record).filter(([name, value]: [string, unknown]) =>
      OPTIONAL_LISTS.includes(name) && Array.isArray(value) ? value.length > 0 : value !== undefined,
    ),
  ) as T;

/** Walls put hubs of their own into a graph. Without walls, a β that names one of them would be a fault. */
function withoutWallPairs(design: Design): Design {
  const { lattice, fillets } = design;
  if (lattice.kind !== 'graph' || hasWalls(design) || fillets.pairs.length === 0) return design;
  const joined = new Set(lattice.beams.map(({ from, to }) => JSON.stringify([from, to].sort())));
  const pairs = fillets.pairs.filter(({ hub, toward }) =>
    toward.every((far) => joined.has(JSON.stringify([hub, far].sort()))),
  );
  return pairs.length < fillets.pairs.length ? { ...design, fillets: { ...fillets, pairs } } : design;
}

/** With the last wall, the sizes of single feet go too. The rule for feet stays, for the next wall. */
function settled(design: Design): Design {
  return withoutWallPairs(hasWalls(design) || !design.fillets.footSizes ? design : resetFootSizes(design));
}

type Finish = Pick<Lattice, 'trim' | 'plates' | 'skin'>;

const changeFinish = (design: Design, change: Finish): Design =>
  settled({ ...design, lattice: tidy({ ...design.lattice, ...change }) });

export const setFlush = (design: Design, on: boolean): Design =>
  changeFinish(design, { trim: on ? 'flush' : undefined });

/** In the order of `SIDES`, whatever the order of the clicks. */
const toggled = (sides: readonly Side[], side: Side, on: boolean): Side[] =>
  SIDES.filter((each) => (each === side ? on : sides.includes(each)));

/** The radius of the largest hubs, and about the size of a cell. */
function scaleOf(lattice: Lattice): { radius: number; cell: number } {
  if (lattice.kind === 'graph')
    return { radius: lattice.hubs.reduce((most, { radius }) => Math.max(most, radius), 0) || 1, cell: 0 };
  return {
    radius: Math.max(lattice.radius, lattice.radiusGrade?.to ?? 0),
    cell: lattice.kind === 'foam' ? lattice.spacing : Math.min(...lattice.cellSize),
  };
}

/** To two digits. */
function roundedUp(value: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return rounded(Math.ceil(value / unit - 1e-9) * unit);
}

// Plates

/** Of the cell's size. It still holds the hubs when the beams are made thicker, up to a density of a quarter in BCC. */
const PLATE_SHARE = 0.25;

function firstPlateThickness(lattice: Lattice): number {
  const { radius, cell } = scaleOf(lattice);
  return roundedUp(Math.max(2 * radius, PLATE_SHARE * cell));
}

/** A new plate is as thick as the others, or else thick enough to hold the hubs. */
export function setPlate(design: Design, side: Side, on: boolean): Design {
  const { plates = [] } = design.lattice;
  const thickness = plates.at(0)?.thickness ?? firstPlateThickness(design.lattice);
  const sides = plates.map((plate) => plate.side);
  return changeFinish(design, {
    plates: toggled(sides, side, on).map((each) => plates[sides.indexOf(each)] ?? { side: each, thickness }),
  });
}

/** The first plates are at the bottom and the top. */
export const setPlates = (design: Design, on: boolean): Design =>
  on ? setPlate(setPlate(design, '-z', true), '+z', true) : changeFinish(design, { plates: undefined });

export const setPlateThickness = (design: Design, thickness: number): Design =>
  changeFinish(design, { plates: design.lattice.plates?.map(({ side }) => ({ side, thickness })) });

// The skin

/** In hub radii: a first skin is as thick as a beam, and powder runs freely from a first hole. */
const [FIRST_SKIN, FIRST_HOLE] = [2, 8];

export const setSkin = (design: Design, on: boolean): Design =>
  changeFinish(design, {
    skin: on ? { thickness: roundedUp(FIRST_SKIN * scaleOf(design.lattice).radius) } : undefined,
  });

export function changeSkin(design: Design, change: Partial<Skin>): Design {
  const { skin } = design.lattice;
  return skin ? changeFinish(design, { skin: tidy({ ...skin, ...change }) }) : design;
}

export const setOpenSide = (design: Design, side: Side, isOpen: boolean): Design =>
  changeSkin(design, { open: toggled(design.lattice.skin?.open ?? [], side, isOpen) });

const holesOf = ({ lattice }: Design): readonly Hole[] => lattice.skin?.holes ?? [];

/** That of the last hole, or else one that suits the lattice. */
export const nextHoleDiameter = (design: Design): number =>
  holesOf(design).at(-1)?.diameter ?? rounded(FIRST_HOLE * scaleOf(design.lattice).radius, 1);

export const addHole = (design: Design, hole: Hole): Design =>
  changeSkin(design, { holes: [...holesOf(design), hole] });

export const setHoleDiameter = (design: Design, index: number, diameter: number): Design =>
  changeSkin(design, {
    holes: holesOf(design).map((hole, at) => (at === index ? { ...hole, diameter } : hole)),
  });

export const removeHole = (design: Design, index: number): Design =>
  changeSkin(design, { holes: holesOf(design).toSpliced(index, 1) });

// Bodies

const withBodies = (design: Design, bodies: readonly Body[] | undefined): Design =>
  settled(tidy({ ...design, bodies }));

export const addBody = (design: Design, body: Body): Design =>
  withBodies(design, [...(design.bodies ?? []), body]);

export const moveBody = (design: Design, index: number, shift: Vec3): Design =>
  withBodies(
    design,
    design.bodies?.map((body, at) =>
      at === index ? tidy({ ...body, shift: shift.some(Boolean) ? shift : undefined }) : body,
    ),
  );

export const removeBody = (design: Design, index: number): Design =>
  withBodies(design, design.bodies?.toSpliced(index, 1));

export const removeCutout = (design: Design): Design =>
  design.lattice.kind === 'graph'
    ? { ...design, lattice: tidy({ ...design.lattice, cutout: undefined }) }
    : design;

// Feet

export const resetFootSizes = (design: Design): Design => ({
  ...design,
  fillets: tidy({ ...design.fillets, footSizes: undefined }),
});

/** One size for every foot, also for those that had their own. Without a size, they all follow the fillets. */
export const setEveryFoot = (design: Design, size: number | undefined): Design =>
  setFootRule(resetFootSizes(design), size === undefined ? undefined : size > 0 ? { size } : 'sharp');
