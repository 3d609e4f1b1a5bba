/** The check of a design: each field by the schema, and then what the fields must say about each other. */
import { makeStub } from '../hub/stub.ts';
import { edgeRings, nextCorner, unbalancedEdges } from '../math/edge-rings.ts';
import { distance, length, subtract } from '../math/vector.ts';
import {
  sameAngle,
  type AngleRule,
  type Beam,
  type CustomCell,
  type Design,
  type GraphLattice,
  type Lattice,
  type LatticeEdits,
  type PairOverride,
  type Part,
  type TiledLattice,
} from './design.ts';
import { DesignError, explainBeamFault, fieldName, formatCount, quote } from './errors.ts';
import { isRecord, peek, unquote } from './fields.ts';
import { MAX_CELLS, MAX_VALENCE } from './limits.ts';
import { designSchema, VERSION } from './schema.ts';
import { hasWalls, plateSidesOf } from './sides.ts';

/** A copy of `value` in canonical spelling, with its defaults filled in. Throws a `DesignError` that names the first fault. */
export function checkDesign(value: unknown): Design {
  checkOrigin(value);
  // The version comes first, because the fields of a newer one would only look misspelt.
  const version = unquote(peek(value, 'version'));
  if (Number.isInteger(version) && Number(version) > VERSION) {
    throw new DesignError(
      'version',
      `is ${String(version)}, but this release reads only version ${VERSION}; open the file in a newer Quador`,
    );
  }
  const result = designSchema.safeParse(value);
  if (!result.success) {
    const [{ path, message }] = result.error.issues;
    throw new DesignError(fieldName(path), path.length === 0 ? `a design ${message}` : message);
  }
  checkConsistency(result.data);
  return result.data;
}

/** Other programs' files have a "version", "units" or a "lattice" too, but no sign of a design beside them. */
function checkOrigin(value: unknown): void {
  const isOurs = peek(value, 'fillets') !== undefined || peek(peek(value, 'lattice'), 'kind') !== undefined;
  if (isOurs || !isRecord(value)) return;
  const foreign = Object.keys(value).find((name) => !/^(version|units|name|lattice|bodies)$/i.test(name));
  if (foreign === undefined) return;
  throw new DesignError(
    fieldName([foreign]),
    'is not a known field; this JSON file is not a Quador design, which has "version", "units", "lattice" and "fillets"',
  );
}

function checkConsistency(design: Design): void {
  const { lattice, fillets, bodies = [] } = design;
  checkPairsDiffer(fillets.pairs);
  checkAnglesDiffer(fillets.angles);
  indexBy(
    fillets.footSizes ?? [],
    'fillets.footSizes',
    ({ hub }) => hub,
    ({ hub }) => `the hub ${quote(hub)}`,
  );
  // Walls put hubs of their own into a graph, which pairs may name.
  if (lattice.kind === 'graph') checkGraph(lattice, hasWalls(design) ? [] : fillets.pairs);
  else checkEdits(lattice.edits);
  if (lattice.kind === 'tiled') checkTiling(lattice);
  checkPart('lattice.part', lattice.part);
  if (lattice.kind === 'graph') checkPart('lattice.cutout', lattice.cutout);
  bodies.forEach((body, index) => checkPart(`bodies[${index}]`, body));
  checkFinish(lattice);
}

/** Where each key is in the list at `field`. No key may come twice. */
function indexBy<T>(
  entries: readonly T[],
  field: string,
  keyOf: (entry: T) => string,
  nameOf: (entry: T) => string,
): Map<string, number> {
  const indices = new Map<string, number>();
  entries.forEach((entry, index) => {
    const key = keyOf(entry);
    const earlier = indices.get(key);
    if (earlier !== undefined) {
      throw new DesignError(`${field}[${index}]`, `repeats ${nameOf(entry)} of ${field}[${earlier}]`);
    }
    indices.set(key, index);
  });
  return indices;
}

const indexHubs = (hubs: readonly { id: string }[], field: string) =>
  indexBy(
    hubs,
    field,
    ({ id }) => id,
    ({ id }) => `the id ${quote(id)}`,
  );

/** The same for either order. The length in front keeps any two pairs of ids apart. */
const unorderedKey = (a: string, b: string): string =>
  a < b ? `${a.length}:${a}${b}` : `${b.length}:${b}${a}`;

function indexBeams(beams: readonly Beam[], field: string): Map<string, number> {
  const loop = beams.findIndex(({ from, to }) => from === to);
  if (loop >= 0)
    throw new DesignError(`${field}[${loop}]`, `joins the hub ${quote(beams[loop].from)} to itself`);
  return indexBy(
    beams,
    field,
    ({ from, to }) => unorderedKey(from, to),
    ({ from, to }) => `the beam between ${quote(from)} and ${quote(to)}`,
  );
}

function checkPairsDiffer(pairs: readonly PairOverride[]): void {
  pairs.forEach(({ toward: [a, b] }, index) => {
    if (a !== b) return;
    throw new DesignError(
      `fillets.pairs[${index}].toward`,
      `must name two hubs, but names ${quote(a)} twice`,
    );
  });
  indexBy(
    pairs,
    'fillets.pairs',
    ({ hub, toward }) => JSON.stringify([hub, unorderedKey(...toward)]),
    () => 'the pair',
  );
}

function checkGraph({ hubs, beams }: GraphLattice, pairs: readonly PairOverride[]): void {
  const hubIndices = indexHubs(hubs, 'lattice.hubs');
  const beamIndices = indexBeams(beams, 'lattice.beams');
  const unknownHub = (field: string, id: string): never => {
    throw new DesignError(field, `no hub has the id ${quote(id)}`);
  };

  const valences = new Uint32Array(hubs.length);
  beams.forEach(({ from, to, midRadius }, index) => {
    const field = `lattice.beams[${index}]`;
    const near = hubIndices.get(from) ?? unknownHub(`${field}.from`, from);
    const far = hubIndices.get(to) ?? unknownHub(`${field}.to`, to);
    valences[near]++;
    valences[far]++;
    const offset = subtract(hubs[far].center, hubs[near].center);
    const stub = makeStub(offset, hubs[near].radius, hubs[far].radius, midRadius);
    if (typeof stub !== 'string') return;
    throw new DesignError(
      stub === 'coincident' || stub === 'nested' || midRadius === undefined ? field : `${field}.midRadius`,
      `between ${quote(from)} and ${quote(to)}, ${explainBeamFault(stub)}`,
    );
  });

  const crowded = valences.findIndex((valence) => valence > MAX_VALENCE);
  if (crowded >= 0) {
    throw new DesignError(
      `lattice.hubs[${crowded}]`,
      `${valences[crowded]} beams meet at ${quote(hubs[crowded].id)}, and the limit is ${MAX_VALENCE}`,
    );
  }

  pairs.forEach(({ hub, toward }, index) => {
    const field = `fillets.pairs[${index}]`;
    if (!hubIndices.has(hub)) unknownHub(`${field}.hub`, hub);
    toward.forEach((far, side) => {
      if (beamIndices.has(unorderedKey(hub, far))) return;
      throw new DesignError(`${field}.toward[${side}]`, `no beam joins ${quote(hub)} to ${quote(far)}`);
    });
  });
}

function checkAnglesDiffer(rules: readonly AngleRule[] = []): void {
  rules.forEach(({ angle }, index) => {
    const first = rules.findIndex((rule) => sameAngle(rule.angle, angle));
    if (first < index)
      throw new DesignError(`fillets.angles[${index}]`, `repeats the angle of fillets.angles[${first}]`);
  });
}

function checkCell({ hubs, beams }: CustomCell): void {
  const indices = indexHubs(hubs, 'lattice.cell.hubs');
  indexBeams(beams, 'lattice.cell.beams');
  beams.forEach((beam, index) => {
    const field = `lattice.cell.beams[${index}]`;
    const [from, to] = (['from', 'to'] as const).map((end) => {
      const at = indices.get(beam[end]);
      if (at === undefined)
        throw new DesignError(`${field}.${end}`, `no hub of the cell has the id ${quote(beam[end])}`);
      return hubs[at].center;
    });
    if (distance(from, to) < 1e-6) throw new DesignError(field, explainBeamFault('coincident'));
  });
}

function checkPart(field: string, part: Part | undefined): void {
  if (part?.kind !== 'mesh') return;
  const { vertices, triangles } = part;
  if (triangles.length === 0) throw new DesignError(`${field}.triangles`, 'must not be empty');
  const at = triangles.findIndex((index) => 3 * index >= vertices.length);
  if (at >= 0) {
    throw new DesignError(
      `${field}.triangles[${at}]`,
      `is ${triangles[at]}, but there are only ${formatCount(vertices.length / 3)} vertices`,
    );
  }
  checkClosed(field, vertices, triangles);
}

function checkFinish(lattice: Lattice): void {
  const { plates = [], skin } = lattice;
  const given = (['trim', 'skin'] as const).find((name) => lattice[name]) ?? (plates.length > 0 && 'plates');
  if (given && lattice.kind === 'graph' && !lattice.part)
    throw new DesignError(`lattice.${given}`, 'needs a tiling, a foam or a part, as a graph has no outside');
  const sides = plates.map(({ side }) => side);
  indexBy(sides, 'lattice.plates', String, (side) => `the side ${side}`);
  indexBy(skin?.open ?? [], 'lattice.skin.open', String, (side) => `the side ${side}`);
  const allowed = plateSidesOf(lattice);
  const curved = sides.findIndex((side) => !allowed.includes(side));
  if (curved >= 0) {
    throw new DesignError(
      `lattice.plates[${curved}].side`,
      'must be a side of a block or a box, or an end of a cylinder or a ring. Elsewhere, add a body',
    );
  }
  const aimless = skin?.holes?.findIndex(({ normal }) => !(length(normal) > 0)) ?? -1;
  if (aimless >= 0) throw new DesignError(`lattice.skin.holes[${aimless}].normal`, 'must not be zero');
}

/** In degrees. Beams stay straight, so a ring needs three cells to go round its axis. */
const WIDEST_CELL = 120;

function checkTiling({ cell, counts, wrap, part, shift, turn }: TiledLattice): void {
  if (!part && (shift ?? turn))
    throw new DesignError(`lattice.${shift ? 'shift' : 'turn'}`, 'needs a part for the lattice to move in');
  if (wrap && part) throw new DesignError('lattice.wrap', 'cannot be used together with a part');
  const cells = counts[0] * counts[1] * counts[2];
  if (cells > MAX_CELLS) {
    throw new DesignError(
      'lattice.counts',
      `makes ${formatCount(cells)} cells, and the limit is ${formatCount(MAX_CELLS)}`,
    );
  }
  if (wrap && wrap.angle / counts[0] > WIDEST_CELL) {
    const least = Math.ceil(wrap.angle / WIDEST_CELL);
    throw new DesignError(
      'lattice.counts[0]',
      `must be at least ${least} to wrap through ${wrap.angle}°, but is ${counts[0]}`,
    );
  }
  if (typeof cell !== 'string') checkCell(cell);
}

/** Edits and pairs may name hubs that the lattice lacks: they lie dormant until it grows. */
function checkEdits(edits: LatticeEdits = {}): void {
  indexHubs(edits.changedHubs ?? [], 'lattice.edits.changedHubs');
  indexHubs(edits.hubs ?? [], 'lattice.edits.hubs');
  indexBeams(edits.beams ?? [], 'lattice.edits.beams');
}

/** Throws unless the triangles enclose a space: every edge must be used an even number of times. */
export function checkClosed(field: string, vertices: readonly number[], triangles: readonly number[]): void {
  const endsOf = (side: number) => [triangles[side], triangles[nextCorner(side)]];
  const hasLength = (side: number) => Number(triangles[side] !== triangles[nextCorner(side)]);
  const open = unbalancedEdges(edgeRings({ vertices, triangles }), hasLength, (sum) => sum % 2 === 0);
  if (open.length === 0) return;
  const [from, to] = endsOf(open[0])
    .sort((a, b) => a - b)
    .map((vertex) =>
      vertices
        .slice(3 * vertex, 3 * vertex + 3)
        .map((x) => Number(x.toPrecision(6)))
        .join(', '),
    );
  throw new DesignError(
    field,
    `the mesh is open along ${formatCount(open.length)} edges, so it has no inside. One runs from (${from}) to (${to}) mm`,
  );
}
