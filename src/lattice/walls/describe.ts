/** From a design's trim, plates, skin and bodies to its walls. */
import {
  SIDES,
  type Body,
  type Design,
  type Hole,
  type Lattice,
  type Part,
  type Side,
  type Wrap,
} from '../../design/design.ts';
import { DesignError } from '../../design/errors.ts';
import { axisOf, isFlush, outwardOf, signOf } from '../../design/sides.ts';
import {
  boxOfPoints,
  cornersOf,
  EMPTY_BOX,
  EVERYWHERE,
  growBoxBy,
  joinBoxes,
  shiftBox,
  type Box,
} from '../../math/box.ts';
import type { Plane } from '../../math/plane.ts';
import { memoize } from '../../math/storage.ts';
import {
  addScaled,
  clamp,
  distance,
  lerp,
  normalize,
  ORIGIN,
  perAxis,
  scale,
  type Vec3,
} from '../../math/vector.ts';
import { blockOf, graded } from '../grade.ts';
import { outwardMesh, partBox, triangleOf, type PartMesh } from '../part/shape.ts';
import { isRing } from '../wrap.ts';
import { halfSpace, type Round } from './convex.ts';
import type { Primitive } from './primitive.ts';
import type { Frame, Walls } from './walls.ts';

const UP: Vec3 = [0, 0, 1];
const ENDS: readonly Side[] = ['-z', '+z'];

export const levelOf = ({ min, max }: Box, side: Side): number =>
  (signOf(side) < 0 ? min : max)[axisOf(side)];

/** Whether a side of the core is a wall, and no cut. */
export const isWalled = ({ outer, core }: Frame, side: Side): boolean =>
  levelOf(outer, side) !== levelOf(core, side);

export const isSealed = (frame: Frame | undefined): boolean =>
  !!frame && SIDES.every((side) => isWalled(frame, side));

function withLevel({ min, max }: Box, side: Side, level: number): Box {
  const moved = (corner: Vec3): Vec3 => perAxis((axis) => (axis === axisOf(side) ? level : corner[axis]));
  return signOf(side) < 0 ? { min: moved(min), max } : { min, max: moved(max) };
}

/** Positive within the box. */
export const sidePlane = (box: Box, side: Side): Plane => [
  ...perAxis((axis) => (axis === axisOf(side) ? -signOf(side) : 0)),
  signOf(side) * levelOf(box, side),
];

const convex = (planes: readonly Plane[], round?: Round): Primitive => ({ kind: 'convex', planes, round });

const inverted = (primitive: Primitive): Primitive =>
  primitive.kind === 'shell' ? primitive : { ...primitive, isInverted: true };

const between = (box: Box, sides: readonly Side[]): Plane[] => sides.map((side) => sidePlane(box, side));

function roundOf(part: Extract<Part, { radius: number }>, { min, max }: Box, thinner = 0): Round {
  const axis = part.kind === 'cylinder' ? UP : undefined;
  return { center: lerp(min, max, 0.5), radius: Math.max(0, part.radius - thinner), axis };
}

const shiftedMesh = memoize(({ shift, ...mesh }: Extract<Body, { kind: 'mesh' }>): PartMesh => ({
  vertices: mesh.vertices.map((x, at) => x + (shift ?? ORIGIN)[at % 3]),
  triangles: mesh.triangles,
  ...(mesh.inside && { inside: mesh.inside }),
}));

const bodyBox = (body: Body): Box => shiftBox(partBox(body), body.shift ?? ORIGIN);

/** Plates make a box or a cylinder longer than its own `box`. */
function primitiveOf(field: string, part: Body, box = bodyBox(part)): Primitive {
  if (part.kind === 'mesh')
    return { kind: 'mesh', mesh: outwardMesh(field, part.shift ? shiftedMesh(part) : part) };
  if (part.kind === 'box') return convex(between(box, SIDES));
  return convex(part.kind === 'cylinder' ? between(box, ENDS) : [], roundOf(part, box));
}

/** A hole starts this share of its diameter outside the skin and ends twice that inside, to get through a curved one. */
const OVERRUN = 0.25;

const bottomOf = ({ center, normal, diameter }: Hole, thickness: number): Vec3 =>
  addScaled(center, normalize(normal), -thickness - 2 * OVERRUN * diameter);

function drill(hole: Hole, thickness: number): Primitive {
  const { center, normal, diameter } = hole;
  const axis = normalize(normal);
  const ends = [
    halfSpace(addScaled(center, axis, OVERRUN * diameter), scale(axis, -1)),
    halfSpace(bottomOf(hole, thickness), axis),
  ];
  return inverted(convex(ends, { center, radius: diameter / 2, axis }));
}

/** Of the largest hub that can lie in a side. */
function radiusAtSide(lattice: Lattice, block: Box, side: Side): number {
  if (lattice.kind === 'graph') return lattice.hubs.reduce((most, { radius }) => Math.max(most, radius), 0);
  const { radius, radiusGrade: grade } = lattice;
  const face = withLevel(block, SIDES[SIDES.indexOf(side) ^ 1], levelOf(block, side));
  const isAcross = grade?.kind === 'axis' && 'xyz'.indexOf(grade.axis) !== axisOf(side);
  if (isAcross) return Math.max(radius, grade.to);
  const nearest =
    grade?.kind === 'point'
      ? [perAxis((axis) => clamp(grade.center[axis], face.min[axis], face.max[axis]))]
      : [];
  return Math.max(...[...cornersOf(face), ...nearest].map(graded(lattice, radius, grade)));
}

/** The block with its plates, and what the plates and the skin of its flat sides leave of it. */
function boxesOf(lattice: Lattice, block: Box, skinned: readonly Side[]): { outer: Box; core: Box } {
  let [outer, core] = [block, block];
  for (const side of skinned)
    core = withLevel(core, side, levelOf(block, side) - signOf(side) * (lattice.skin?.thickness ?? 0));
  for (const { side, thickness } of lattice.plates ?? []) {
    const inner = levelOf(block, side) - signOf(side) * radiusAtSide(lattice, block, side);
    core = withLevel(core, side, inner);
    outer = withLevel(outer, side, inner + signOf(side) * thickness);
  }
  return { outer, core };
}

/** At an end of a wrap's arc, in degrees: the directions away from the axis, and on round the arc. */
function arcAxes(degrees: number): [outward: Vec3, onward: Vec3] {
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  return [
    [sin, cos, 0],
    [cos, -sin, 0],
  ];
}

function ringBox({ innerRadius, angle }: Wrap, { max: [, depth, height] }: Box): Box {
  const turns = [0, 90, 180, 270].filter((turn) => turn < angle);
  const { min, max } = boxOfPoints(
    [...turns, angle].flatMap((turn) => [0, depth].map((y) => scale(arcAxes(turn)[0], innerRadius + y))),
  );
  return { min, max: [max[0], max[1], height] };
}

/** Without the linings of its ends along Z. */
function ringOf(wrap: Wrap, depth: number, outer: Box, skinned: readonly Side[], thickness: number) {
  const cylinder = (radius: number): Round => ({ center: ORIGIN, radius: Math.max(0, radius), axis: UP });
  const [start, end] = [arcAxes(0), arcAxes(wrap.angle)];
  const inward = [start[1], scale(end[1], -1)];
  const gap = convex(inward.map((normal) => halfSpace(ORIGIN, scale(normal, -1))));
  const arc = wrap.angle > 180 ? inverted(gap) : convex(inward.map((normal) => halfSpace(ORIGIN, normal)));
  const endWall = (outward: Vec3, normal: Vec3): Primitive[] => {
    const faces = [normal, scale(normal, -1)].map((each) => halfSpace(scale(each, -thickness), each));
    // Where the gap allows, it goes on outward, so that a hub under a thin skin is still in it.
    return isRing(wrap)
      ? []
      : [convex([...(wrap.angle > 180 ? faces : [faces[1]]), halfSpace(ORIGIN, outward)])];
  };
  const linings: Partial<Record<Side, Primitive[]>> = {
    '-x': endWall(start[0], inward[0]),
    '+x': endWall(end[0], inward[1]),
    '-y': [convex([], cylinder(wrap.innerRadius + thickness))],
    '+y': [inverted(convex([], cylinder(wrap.innerRadius + depth - thickness)))],
  };
  return {
    limits: [
      convex(between(outer, ENDS), cylinder(wrap.innerRadius + depth)),
      inverted(convex([], cylinder(wrap.innerRadius))),
      ...(isRing(wrap) ? [] : [arc]),
    ],
    linings: skinned.flatMap((side) => linings[side] ?? []),
  };
}

/** Triangles within this share of a part's diagonal from a side of its box lie in that side. */
const IN_SIDE = 1e-5;

function liesInSide(mesh: PartMesh, box: Box, t: number, side: Side): boolean {
  const slack = IN_SIDE * distance(box.min, box.max);
  return triangleOf(mesh, t).every((corner) => Math.abs(corner[axisOf(side)] - levelOf(box, side)) <= slack);
}

const trianglesOf = ({ triangles }: PartMesh): number[] => [...Array(triangles.length / 3).keys()];

/** The sides at which a skin can be left open. */
export function openableSides(lattice: Lattice): readonly Side[] {
  const { part } = lattice;
  if (lattice.kind === 'tiled' && isRing(lattice.wrap)) return SIDES.slice(2);
  if (part?.kind === 'mesh')
    return SIDES.filter((side) => trianglesOf(part).some((t) => liesInSide(part, partBox(part), t, side)));
  return part?.kind === 'sphere' ? [] : part?.kind === 'cylinder' ? ENDS : SIDES;
}

/** By the open sides. Keeping the mesh keeps its box tree. */
const closedMeshes = memoize((_: PartMesh) => new Map<string, PartMesh>());

function withoutSides(mesh: PartMesh, box: Box, open: readonly Side[]): PartMesh {
  if (open.length === 0) return mesh;
  const closed = closedMeshes(mesh).get(open.join()) ?? {
    vertices: mesh.vertices,
    triangles: trianglesOf(mesh)
      .filter((t) => !open.some((side) => liesInSide(mesh, box, t, side)))
      .flatMap((t) => mesh.triangles.slice(3 * t, 3 * t + 3)),
  };
  closedMeshes(mesh).set(open.join(), closed);
  return closed;
}

/** The skin of a part that is no box, without the linings of a cylinder's ends. */
function curvedSkin(
  part: Exclude<Part, { kind: 'box' }>,
  thickness: number,
  open: readonly Side[],
): Primitive {
  if (part.kind !== 'mesh') return inverted(convex([], roundOf(part, partBox(part), thickness)));
  const mesh = outwardMesh('lattice.part', part);
  return { kind: 'shell', mesh: withoutSides(mesh, partBox(part), open), thickness, part: mesh };
}

function checkOpenSides(lattice: Lattice): void {
  const open = lattice.skin?.open ?? [];
  const openable = open.length > 0 ? openableSides(lattice) : [];
  const curved = open.findIndex((side) => !openable.includes(side));
  if (curved < 0) return;
  throw new DesignError(
    `lattice.skin.open[${curved}]`,
    `there is no flat face on the side ${open[curved]} to leave open. Place a hole instead`,
  );
}

/** Without the bodies and the holes. */
function enclosureOf(lattice: Lattice, outline?: Box): Omit<Walls, 'bodies' | 'vents'> {
  const { part, skin, plates = [] } = lattice;
  if (!isFlush(lattice) && plates.length === 0)
    return { limits: [], linings: [], limitBox: EVERYWHERE, wallBox: EMPTY_BOX };
  checkOpenSides(lattice);
  const wrap = lattice.kind === 'tiled' ? lattice.wrap : undefined;
  const { thickness = 0, open = [] } = skin ?? {};
  const skinned = skin ? SIDES.filter((side) => !open.includes(side)) : [];
  const isBox = !wrap && (!part || part.kind === 'box');
  const flat = isBox ? SIDES : wrap || part?.kind === 'cylinder' ? ENDS : [];
  const block = wrap ? ringBox(wrap, blockOf(lattice)) : blockOf(lattice);
  let { outer, core } = boxesOf(
    lattice,
    block,
    skinned.filter((side) => flat.includes(side)),
  );
  const lined = SIDES.filter((side) => levelOf(core, side) !== levelOf(outer, side));
  if (!isFlush(lattice)) {
    // The plates reach past the lattice, so that only a foot can meet their edge.
    const radius = Math.max(...plates.map(({ side }) => radiusAtSide(lattice, block, side)));
    const beyond = growBoxBy(joinBoxes(growBoxBy(block, radius), outline ?? block), radius);
    for (const side of SIDES.filter((each) => !lined.includes(each)))
      [outer, core] = [outer, core].map((box) => withLevel(box, side, levelOf(beyond, side)));
  }
  const slabs = lined.map((side) => withLevel(outer, SIDES[SIDES.indexOf(side) ^ 1], levelOf(core, side)));
  const common = {
    linings: lined.map((side) => convex([[...outwardOf(side), -signOf(side) * levelOf(core, side)]])),
    limitBox: outer,
    wallBox: skin && !isBox ? outer : slabs.reduce(joinBoxes, EMPTY_BOX),
  };
  if (wrap) {
    const ring = ringOf(wrap, blockOf(lattice).max[1], outer, skinned, thickness);
    return { ...common, limits: ring.limits, linings: [...common.linings, ...ring.linings] };
  }
  if (!part || part.kind === 'box')
    return { ...common, limits: [convex(between(outer, SIDES))], frame: { outer, core } };
  return {
    ...common,
    limits: [primitiveOf('lattice.part', part, outer)],
    linings: skin ? [...common.linings, curvedSkin(part, thickness, open)] : common.linings,
  };
}

/** Undefined for a bare lattice. Plates that are not cut flush reach beyond `outline`, the box around the lattice. */
export function wallsOf({ lattice, bodies = [] }: Design, outline?: Box): Walls | undefined {
  const enclosure = enclosureOf(lattice, outline);
  const { skin } = lattice;
  const cutouts = [
    ...(skin?.holes?.map((hole) => drill(hole, skin.thickness)) ?? []),
    ...(lattice.kind === 'graph' && lattice.cutout
      ? [inverted(primitiveOf('lattice.cutout', lattice.cutout))]
      : []),
  ];
  if (enclosure.limits.length + cutouts.length + bodies.length === 0) return undefined;
  return {
    ...enclosure,
    limits: [...enclosure.limits, ...cutouts],
    bodies: bodies.map((body, index) => primitiveOf(`bodies[${index}]`, body)),
    vents: skin?.holes?.map((hole) => bottomOf(hole, skin.thickness)) ?? [],
    wallBox: bodies.map(bodyBox).reduce(joinBoxes, enclosure.wallBox),
    frame: cutouts.length + bodies.length === 0 ? enclosure.frame : undefined,
  };
}
