/**
 * Fits a listed lattice to its walls and cuts: it ends on the walls, and keeps only what the cuts leave something of.
 * These steps and their constants belong to the file format.
 */
import type { Design, Hub } from '../../design/design.ts';
import { DesignError } from '../../design/errors.ts';
import { hasWalls, isFlush } from '../../design/sides.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { invertSpans } from '../../math/spans.ts';
import { memoize } from '../../math/storage.ts';
import { addScaled, distance, normalize, subtract } from '../../math/vector.ts';
import type { GraphBeam, Surroundings } from '../graph.ts';
import { wallsOf } from './describe.ts';
import { endOnWalls, footingsOf, type Leeway, type Node, type NodeBeam } from './footings.ts';
import { limitDistance, limitSpans, type Walls } from './walls.ts';

interface Fitted {
  readonly hubs: readonly Hub[];
  readonly beams: readonly GraphBeam[];
  readonly surroundings?: Surroundings;
}

/** In mean beam lengths: how near a hub comes to a wall before it is drawn into it, which spares stumps too short for a foot. */
const DRAWN_FROM = 0.3;

/** In mean beam lengths. A hub this little beyond a cut is on it. */
const ON_CUT = 1e-4;

/** A piece with a smaller share of the largest one's hubs is a floating bit, unless it stands on a wall. */
const SMALLEST_PIECE = 0.05;

/** In radii. A shorter beam would crowd the fillets of its hub. */
const SHORTEST_STUMP = 4;

/** The hubs of a block stay where they are, but for those that a plate has to lift. */
function leewayOf({ lattice, bodies }: Design, hubs: readonly Hub[], unit: number): Leeway | undefined {
  if (lattice.kind === 'graph') return undefined;
  const radius = hubs.reduce((most, hub) => Math.max(most, hub.radius), 0);
  const staysRegular = !lattice.part && !lattice.skin && !bodies?.length;
  return staysRegular
    ? { above: 0, below: radius }
    : { above: radius + DRAWN_FROM * unit, below: DRAWN_FROM * unit };
}

/** A beam that leaves a part and comes back on its way to a ghost would leave a chip there. So it ends in between, unless that leaves a mere stump. */
function endedOutside(walls: Walls, beam: NodeBeam, isGhost: (node: Node) => boolean): NodeBeam[] {
  const [inner, outer] = isGhost(beam.from) ? [beam.to, beam.from] : [beam.from, beam.to];
  if (!isGhost(outer)) return [beam];
  const span = distance(inner.center, outer.center);
  const direction = normalize(subtract(outer.center, inner.center));
  const gap = invertSpans(limitSpans(walls, inner.center, direction)).find(([, end]) => end.t > inner.radius);
  if (!gap || gap[1].t > span + outer.radius || gap[0].t > span) return [beam];
  const along = (Math.max(gap[0].t, 0) + gap[1].t) / 2;
  if (along < SHORTEST_STUMP * inner.radius) return [];
  const end = {
    id: `${inner.id}>${outer.id}`,
    center: addScaled(inner.center, direction, along),
    radius: inner.radius,
  };
  return [inner === beam.from ? { ...beam, to: end } : { ...beam, from: end }];
}

/** The beams of the pieces that are large, or that stand on a wall. Ghosts hold nothing together. */
function withoutChips(beams: readonly NodeBeam[], isGhost: (node: Node) => boolean): NodeBeam[] {
  const pieces = new DisjointSets<Node>();
  for (const { from, to } of beams) {
    const ends = [from, to].filter((end) => !isGhost(end));
    if (ends.length > 0) pieces.join(ends[0], ends[ends.length - 1]);
  }
  const groups = pieces.groups();
  const largest = groups.reduce((most, { length }) => Math.max(most, length), 0);
  const stays = (piece: Node[]): boolean =>
    piece.length === largest ||
    piece.length > Math.max(1, SMALLEST_PIECE * largest) ||
    piece.some(({ stance }) => stance);
  const kept = new Set(groups.filter(stays).flat());
  return beams.filter(({ from, to }) => kept.has(from) || kept.has(to));
}

function noBeamsLeft({ lattice }: Design): DesignError {
  const cause = 'leaves no room for the lattice: no beams are left';
  if (lattice.skin)
    return new DesignError('lattice.skin.thickness', `${cause}. Use a thinner skin, or a smaller cell`);
  if (lattice.part) return new DesignError('lattice.part', `${cause}. Use a smaller cell`);
  return new DesignError(lattice.plates?.length ? 'lattice.plates' : 'bodies', cause);
}

export function fitToWalls(design: Design, hubs: readonly Hub[], beams: readonly GraphBeam[]): Fitted {
  const { lattice } = design;
  const isCut = lattice.kind !== 'graph' && isFlush(lattice);
  const walls = isCut || hasWalls(design) ? wallsOf(design) : undefined;
  if (!walls || beams.length === 0) return { hubs, beams };
  const unit =
    beams.reduce((sum, { from, to }) => sum + distance(hubs[from].center, hubs[to].center), 0) / beams.length;
  let fitted = hasWalls(design)
    ? endOnWalls(walls, hubs, beams, unit, leewayOf(design, hubs, unit))
    : beams.map((beam): NodeBeam => ({ ...beam, from: hubs[beam.from], to: hubs[beam.to] }));

  // Holes are left out of this, so that drilling one moves no beam.
  const outside = {
    ...walls,
    limits: walls.limits.slice(0, walls.limits.length - walls.vents.length),
  };
  const beyond = memoize(({ center, radius, stance }: Node): number =>
    limitDistance(outside, stance ? addScaled(center, stance.normal, radius + stance.sunk) : center, unit),
  );
  const isGhost = (node: Node): boolean => isCut && beyond(node) > ON_CUT * unit;
  if (isCut && (lattice.part ?? (lattice.kind === 'tiled' && lattice.wrap))) {
    fitted = withoutChips(fitted, isGhost).flatMap((beam) => endedOutside(outside, beam, isGhost));
  } else if (isCut) {
    // Whatever may reach into the block keeps all of its beams, as in the endless lattice.
    const mayShow = (node: Node): boolean => beyond(node) < unit / 2 + node.radius;
    fitted = fitted.filter(({ from, to }) => mayShow(from) || mayShow(to));
  }
  if (lattice.kind !== 'graph' && fitted.every(({ from, to }) => isGhost(from) && isGhost(to)))
    throw noBeamsLeft(design);

  const linked = new Set(beams.flatMap(({ from, to }) => [from, to]));
  const alone = hubs.filter((_, key) => !linked.has(key));
  const nodes: Node[] = [...new Set(fitted.flatMap(({ from, to }) => [from, to])), ...alone];
  const keys = new Map(nodes.map((node, key) => [node, key]));
  const keyOf = (node: Node): number => keys.get(node) as number;
  return {
    hubs: nodes.map(({ id, center, radius }) => ({ id, center, radius })),
    beams: fitted.map((beam) => ({ ...beam, from: keyOf(beam.from), to: keyOf(beam.to) })),
    surroundings: {
      footings: footingsOf(walls, nodes, unit),
      ghosts: new Set(nodes.filter(isGhost).map(keyOf)),
    },
  };
}
