/**
 * Fits a camera to what a lattice really fills, which from most sides is far less than its box.
 *
 * Each edge of a picture is a plane through the camera. The lattice fits tightly when those planes touch it, so all
 * that has to be known of it is how far it reaches in four directions.
 */
import { axialPosition, profileOf, sectionRadius } from '../../../src/hub/stub.ts';
import { partMesh, type PartMesh } from '../../../src/lattice/part/shape.ts';
import type { Walls } from '../../../src/lattice/walls/walls.ts';
import type { Box } from '../../../src/math/box.ts';
import {
  add,
  addScaled,
  AXES,
  clamp,
  cross,
  dot,
  length,
  multiply,
  ORIGIN,
  perAxis,
  scale,
  subtract,
  type Vec3,
} from '../../../src/math/vector.ts';
import type { Section } from '../../../src/render/tracer.ts';
import type { BeamItem, HubItem, Layer } from '../../../src/solid/layer.ts';
import { isHub, isReplaced, placeItem, type LatticeElement } from '../../../src/solid/lookup.ts';
import type { Solid } from '../../../src/solid/solid.ts';

/** Each round narrows the search for the outline of a cut lattice to two thirds. */
const CUT_ROUNDS = 18;
/** Each round cuts the error of the looser side's extent to about a quarter. */
const FIT_ROUNDS = 4;

function reachOfElement(element: LatticeElement, direction: Vec3): number {
  const atCenter = dot(element.center, direction);
  if (isHub(element)) return atCenter + element.placement.shape.radius * length(direction);
  if (length(direction) === 0) return 0;
  const { stub } = element;
  const [along, across] = [dot(stub.direction, direction), length(cross(stub.direction, direction))];
  // A bulged beam is a slice of an ellipsoid, in which a circle at x along the axis has ρ² = b² − taper (x − middle)².
  const [slope, offset] = [stub.length / stub.k, stub.G[3]];
  const taper = 1 - slope ** 2;
  const middle = (slope * offset) / taper;
  const b = sectionRadius(stub, offset + slope * middle);
  const farthest = middle + (b * along) / Math.sqrt(taper * along ** 2 + (taper * across) ** 2);
  const level = clamp(offset + slope * farthest, 0, stub.k);
  return atCenter + along * axialPosition(stub, level) + across * sectionRadius(stub, level);
}

/** The farthest copy of an item lies in a corner cell, or further in where hand edits have taken that one away. */
function reachOfItem({ layers }: Solid, layer: Layer, item: HubItem | BeamItem, direction: Vec3): number {
  const ahead = (cell: Vec3) => dot(multiply(cell, layer.cellSize), direction);
  const cells = [perAxis((axis) => (direction[axis] > 0 ? item.last : item.first)[axis])];
  for (let cell = cells.pop(); cell; cell = cells.pop()) {
    const element = placeItem(layer, item, cell);
    if (element && !(layer === layers.base && isReplaced(layers, element)))
      return reachOfElement(element, direction);
    for (const axis of AXES) {
      const inward = cell.with(axis, cell[axis] + (direction[axis] > 0 ? -1 : 1));
      const next = perAxis((other) => inward[other]);
      const isPresent = next[axis] >= item.first[axis] && next[axis] <= item.last[axis];
      if (isPresent && !cells.some((other) => String(other) === String(next))) cells.push(next);
    }
    cells.sort((a, b) => ahead(a) - ahead(b));
  }
  return -Infinity;
}

/** Blends, and beams that do not bulge, lie in the hull of the hubs. */
function reachOfLattice(solid: Solid, direction: Vec3): number {
  let reach = -Infinity;
  for (const layer of [solid.layers.base, solid.layers.patch]) {
    for (const hub of layer.hubs) reach = Math.max(reach, reachOfItem(solid, layer, hub, direction));
    for (const beam of layer.beams)
      if (profileOf(beam.stub) === 'bulged')
        reach = Math.max(reach, reachOfItem(solid, layer, beam, direction));
  }
  return reach;
}

const reachOfBox = ({ min, max }: Box, direction: Vec3): number =>
  direction.reduce((sum, part, axis) => sum + (part && part * (part > 0 ? max : min)[axis]), 0);

function reachOfMesh({ vertices }: PartMesh, [x, y, z]: Vec3): number {
  let reach = -Infinity;
  for (let at = 0; at < vertices.length; at += 3)
    reach = Math.max(reach, x * vertices[at] + y * vertices[at + 1] + z * vertices[at + 2]);
  return reach;
}

/** Of the block, the ring or the part. A cylinder there is upright, and as tall as the box. */
function reachOfLimits({ limits: [outside], limitBox }: Walls, direction: Vec3): number {
  const ofBox = reachOfBox(limitBox, direction);
  if (!outside || outside.kind === 'shell' || outside.isInverted) return ofBox;
  if (outside.kind === 'mesh') return reachOfMesh(outside.mesh, direction);
  if (!outside.round) return ofBox;
  const { center, radius, axis } = outside.round;
  const across: Vec3 = axis ? [direction[0], direction[1], 0] : direction;
  const ofRound = dot(center, across) + radius * length(across);
  return Math.min(ofBox, ofRound + reachOfBox(limitBox, subtract(direction, across)));
}

/** The largest direction · p in the solid. Where the lattice is cut, it may be a little more. */
export function reachOf(solid: Solid, direction: Vec3): number {
  const { walls, design } = solid;
  const ofLattice = reachOfLattice(solid, direction);
  if (!walls) return ofLattice;
  const ofLinings = walls.linings.length > 0 ? reachOfBox(walls.wallBox, direction) : -Infinity;
  return (design.bodies ?? []).reduce(
    (most, body) =>
      Math.max(most, reachOfMesh(partMesh(body), direction) + dot(body.shift ?? ORIGIN, direction)),
    Math.min(Math.max(ofLattice, ofLinings), reachOfLimits(walls, direction)),
  );
}

/**
 * The same for what a section leaves of the solid's hull. There, (direction − λ normal) · p + λ normal · point is no
 * less than direction · p for any λ ≥ 0, and the least of these bounds is exact.
 */
function reachOfCut(solid: Solid, direction: Vec3, { normal, point }: Section): number {
  const bound = (angle: number) =>
    reachOf(solid, addScaled(direction, normal, -Math.tan(angle))) + Math.tan(angle) * dot(normal, point);
  let [low, high] = [0, Math.PI / 2];
  for (let round = 0; round < CUT_ROUNDS; round++) {
    const [one, two] = [(2 * low + high) / 3, (low + 2 * high) / 3];
    if (bound(one) < bound(two)) high = two;
    else low = one;
  }
  return bound(low);
}

export interface Sight {
  /** Unit vectors of the view. */
  readonly right: Vec3;
  readonly up: Vec3;
  /** Half the view's height per unit of distance: 0 if it is orthographic. */
  readonly spread: number;
  /** The width and height that the lattice may fill, in heights of the view. */
  readonly room: readonly [number, number];
  readonly section?: Section;
}

export interface Fit {
  readonly target: Vec3;
  readonly halfHeight: number;
  /** The width and height that it does fill. One of them is the room's. */
  readonly filled: readonly [number, number];
}

/** Undefined if there is nothing to see. */
export function fitSilhouette(solid: Solid, { right, up, spread, room, section }: Sight): Fit | undefined {
  const back = cross(right, up);
  const isAllCutAway =
    section && -reachOf(solid, scale(section.normal, -1)) >= dot(section.normal, section.point);
  if ((solid.hubCount === 0 && !solid.walls) || isAllCutAway) return undefined;
  const reach = (direction: Vec3) =>
    section ? reachOfCut(solid, direction, section) : reachOf(solid, direction);
  const depth = (reach(back) - reach(scale(back, -1))) / 2;

  /** The camera from which the lattice spans `span` along one axis of the picture. */
  function fitAlong(axis: Vec3, span: number) {
    const [ahead, behind] = [1, -1].map((sign) => reach(addScaled(scale(axis, sign), back, span * spread)));
    return {
      axis,
      span,
      middle: (ahead - behind) / 2,
      halfHeight: (ahead + behind) / (2 * span) - spread * depth,
    };
  }

  const sides = [fitAlong(right, room[0]), fitAlong(up, room[1])];
  const halfHeight = Math.max(...sides.map((side) => side.halfHeight));
  // From that distance, the looser side has room to spare. Closing its planes in finds its true middle.
  const [across, upward] = sides.map((side) => {
    let closed = side;
    for (let round = 0; round < FIT_ROUNDS && side.halfHeight < halfHeight; round++)
      closed = fitAlong(side.axis, (closed.span * closed.halfHeight) / halfHeight);
    return closed;
  });
  const target = addScaled(add(scale(right, across.middle), scale(up, upward.middle)), back, depth);
  return { target, halfHeight, filled: [across.span, upward.span] };
}
