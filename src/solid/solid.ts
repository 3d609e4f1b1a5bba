import type { Design, Lattice } from '../design/design.ts';
import { everySpoke, membersOf } from '../hub/active-set.ts';
import { EditedNetwork } from '../lattice/edited.ts';
import { generateNetwork, repeats } from '../lattice/generate.ts';
import type { Network } from '../lattice/network.ts';
import { Tiling } from '../lattice/tiling.ts';
import { wallsOf } from '../lattice/walls/describe.ts';
import { zoneAt, type Walls } from '../lattice/walls/walls.ts';
import {
  boxAround,
  EMPTY_BOX,
  EVERYWHERE,
  isEmptyBox,
  joinBoxes,
  overlapBoxes,
  type Box,
} from '../math/box.ts';
import { distance, dot, normalize, ORIGIN, scale, subtract, type Vec3 } from '../math/vector.ts';
import { listedLayer, tiledLayer, type LayerOptions } from './build-layer.ts';
import { ContactGraph } from './contacts.ts';
import { reportHub } from './inspect.ts';
import { isolatedDesign } from './isolate.ts';
import { Joints } from './joints.ts';
import type { Layer, Layers } from './layer.ts';
import { elementsIn, isHub } from './lookup.ts';
import { findProblems } from './problems.ts';
import { contains, elementCutAt, firstHit, type Crossing } from './queries.ts';
import type { Hit, HubReport, Pick, Problem } from './reports.ts';
import type { SizeLibrary } from './shapes.ts';

export interface BuildOptions extends LayerOptions {
  /** An earlier solid. What the two designs have in common is taken from it. */
  readonly previous?: Solid;
  /** The real base, where `previous` has a stand-in. */
  readonly base?: Layer;
}

/** Deep equality of plain data. */
function alike(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => alike(item, b[i]));
  const [one, two] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...one, ...two }).every((key) => alike(one[key], two[key]));
}

/** Neither hand edits nor holes change what is generated. */
const withoutEdits = (lattice: Lattice): object => ({
  ...lattice,
  edits: undefined,
  skin: lattice.skin && { ...lattice.skin, holes: undefined },
});

const withoutPairs = (design: Design): Design => ({
  ...design,
  fillets: { ...design.fillets, pairs: [], footSizes: undefined },
});

function baseLayer(
  network: Network,
  design: Design,
  sizes: SizeLibrary | undefined,
  options: BuildOptions,
): Layer {
  const joints = new Joints(network, withoutPairs(design), sizes);
  return network instanceof Tiling
    ? tiledLayer(joints, network)
    : listedLayer(joints, new Set(network.keys()), options);
}

function checkVector(name: string, vector: Vec3): void {
  if (![vector[0], vector[1], vector[2]].every(Number.isFinite)) {
    throw new RangeError(`${name} must be three finite numbers, but is [${String(vector)}]`);
  }
}

/** The exact solid of a design. Lengths are in millimetres. */
export class Solid {
  readonly hubCount: number;
  readonly beamCount: number;
  /** A box around the solid. It is the tightest unless beams bulge, or outer hubs of a tiling were edited. */
  readonly bounds: Box;
  /** @internal */ readonly design: Design;
  /** @internal */ readonly network: EditedNetwork;
  /** @internal */ readonly joints: Joints;
  /** @internal */ readonly layers: Layers;
  /** @internal Undefined for a bare lattice. */
  readonly walls?: Walls;
  /** @internal */ private knownProblems?: Problem[];
  /** @internal */ private knownContacts?: ContactGraph;

  /** @internal */
  constructor(design: Design, options: BuildOptions = {}) {
    const { previous } = options;
    const { lattice } = design;
    const sameLattice =
      previous &&
      repeats(previous.design) === repeats(design) &&
      alike(withoutEdits(previous.design.lattice), withoutEdits(lattice)) &&
      alike(previous.design.bodies, design.bodies);
    const generated = sameLattice ? previous.network.base : generateNetwork(design);
    this.design = design;
    this.network = new EditedNetwork(generated, 'edits' in lattice ? lattice.edits : undefined);
    this.joints = new Joints(this.network, design, previous?.joints.sizes);
    const base =
      sameLattice && alike(withoutPairs(previous.design).fillets, withoutPairs(design).fillets)
        ? (options.base ?? previous.layers.base)
        : baseLayer(generated, design, this.joints.sizes, options);

    const replaced = new Set([...this.network.touched, ...this.joints.overriddenHubs()]);
    // A foot takes what its far hub leaves free of their beam, so it changes with that hub.
    for (const key of this.network.hasFootings ? [...replaced] : [])
      for (const { to } of this.network.links(key)) if (this.network.footing(to)) replaced.add(to);
    const remaining = new Set([...replaced].filter((key) => !this.network.isRemoved(key)));
    const patch = listedLayer(this.joints, remaining);
    this.layers = { base, patch, replaced };
    this.hubCount = this.network.hubCount - this.network.ghostCounts.hubs;
    this.beamCount = this.network.beamCount - this.network.ghostCounts.beams;
    const outline = joinBoxes(base.outline, patch.outline);
    const isAsBefore =
      sameLattice &&
      alike(previous.design.lattice.skin, lattice.skin) &&
      alike(previous.layers.patch.outline, patch.outline);
    this.walls = isAsBefore ? previous.walls : wallsOf(design, outline);
    const { limitBox = EVERYWHERE, wallBox = EMPTY_BOX } = this.walls ?? {};
    const bounds = joinBoxes(overlapBoxes(outline, limitBox), wallBox);
    this.bounds = isEmptyBox(bounds) ? boxAround(ORIGIN, 0) : bounds;
  }

  /** Whether the point is inside the solid or on its surface. */
  contains(point: Vec3): boolean {
    checkVector('point', point);
    const zone = this.walls ? zoneAt(this.walls, point) : 'core';
    return zone === 'core' ? contains(this.layers, point) : zone === 'wall';
  }

  /** Where the ray first meets the surface: its way in, or from inside, its way out. */
  raycast(origin: Vec3, direction: Vec3): Hit | null {
    const hit = this.cast(origin, direction);
    return hit && { distance: hit.distance, point: hit.point, normal: hit.normal, kind: hit.kind };
  }

  /** @internal Null also where the ray meets a wall first. On a cut, it gives what was cut there. */
  pick(origin: Vec3, direction: Vec3): Pick | null {
    const found = this.cast(origin, direction);
    if (!found || found.kind === 'wall') return null;
    const { distance, point, normal, kind } = found;
    const hit = { distance, point, normal, kind };
    const [element, piece] =
      'element' in found ? [found.element, found.piece] : [elementCutAt(this.layers, point)];
    if (!element) return null;
    let isFoot = false;
    let keys: number[];
    if (isHub(element)) {
      const links = this.network.links(element.key);
      const blended = piece && 'stubs' in piece ? piece.stubs : 0;
      const stubs = membersOf(blended & ~everySpoke(element.placement.shape));
      isFoot = (blended & everySpoke(element.placement.shape)) !== 0;
      keys = [element.key, ...stubs.map((stub) => links[element.placement.links[stub]].to)];
    } else {
      const nearStart =
        dot(subtract(hit.point, element.center), element.stub.direction) < element.stub.length / 2;
      keys = nearStart ? [element.key, element.farKey] : [element.farKey, element.key];
    }
    const [hub, ...toward] = keys.map((key) => this.network.hub(key).id);
    return { ...hit, hub, toward, isFoot };
  }

  /** The hub with this id: its stubs, and the fillet of each pair. */
  hub(id: string): HubReport | undefined {
    const key = this.network.keyOf(id);
    return key === undefined ? undefined : reportHub(this.network, this.joints, key);
  }

  /** @internal The id of the hub whose centre is nearest to the point. */
  nearestHub(point: Vec3): string | undefined {
    const { min, max } = this.bounds;
    const farthest = distance(point, min) + distance(min, max);
    const { cellSize, resolution } = this.layers.base;
    for (let radius = cellSize[0] / resolution[0]; this.hubCount > 0; radius *= 2) {
      const gaps = elementsIn(this.layers, boxAround(point, radius))
        .filter((element) => isHub(element) && !this.network.isGhost(element.key))
        .map(({ key, center }) => ({ key, gap: distance(center, point) }))
        .sort((a, b) => a.gap - b.gap);
      if (gaps.length > 0 && gaps[0].gap <= radius) return this.network.hub(gaps[0].key).id;
      if (!(radius <= farthest)) break;
    }
    return undefined;
  }

  /** @internal One hub with its stubs and its present fillets, as a solid of its own. Ids stay as they are. */
  isolated(id: string): Solid {
    const key = this.network.keyOf(id);
    if (key === undefined) throw new RangeError(`no hub has the id "${id}"`);
    return new Solid(isolatedDesign(this, key));
  }

  /** @internal With a margin, concave pieces that come that near to others are in contact too, as their facets may be. */
  contactGraph(margin = 0): ContactGraph {
    if (margin > 0) return new ContactGraph(this, margin);
    return (this.knownContacts ??= new ContactGraph(this, 0));
  }

  /** Fillets that were reduced, creases that remain, and hubs or beams that collide or are loose. */
  problems(): Problem[] {
    this.knownProblems ??= findProblems(this);
    return [...this.knownProblems];
  }

  /** @internal */
  private cast(origin: Vec3, direction: Vec3): Crossing | Hit | null {
    checkVector('origin', origin);
    checkVector('direction', direction);
    const largest = Math.max(...direction.map(Math.abs));
    if (largest === 0) throw new RangeError('direction must not be zero');
    return firstHit(this.layers, this.walls, origin, normalize(scale(direction, 1 / largest)));
  }
}

/** Solves a design. Throws a `DesignError` if it holds a beam that cannot exist. */
export const buildSolid = (design: Design): Solid => new Solid(design);
