/** What a user should know about a solid. Problems that read alike are given once, with their count. */
import type { Hub } from '../design/design.ts';
import { everySpoke, membersOf } from '../hub/active-set.ts';
import { betaOfCoupling } from '../hub/fillet.ts';
import { leastCoupling } from '../hub/fit.ts';
import type { HubShape } from '../hub/hub.ts';
import { cannotCrease, surveyHub } from '../hub/survey.ts';
import { looseParts } from '../lattice/components.ts';
import type { EditedNetwork } from '../lattice/edited.ts';
import type { CellRange } from '../lattice/tiling.ts';
import { wallDistance, zoneAt } from '../lattice/walls/walls.ts';
import { rotate } from '../math/rotation.ts';
import { memoize } from '../math/storage.ts';
import { add } from '../math/vector.ts';
import type { Contact } from './contacts.ts';
import { hubGroups, type HubGroup } from './hub-groups.ts';
import { degreesBetween } from './inspect.ts';
import type { Joints } from './joints.ts';
import type { Problem } from './reports.ts';
import { Solid } from './solid.ts';
import { cavityFindings, findingsAtWall } from './wall-problems.ts';

/** A problem at one place. Those with the same cause are merged. */
export interface Finding extends Problem {
  readonly cause: string;
  /** In a tiling: the steps, in cells, to its like places. */
  readonly repeats?: readonly CellRange[];
  /** Of a fillet: the share that it has lost of what was asked for. Of a crease: how far its angle is from straight. */
  readonly severity?: number;
}

export const short = (value: number): string => String(Number(value.toPrecision(3)));
const creasesOf = memoize((shape: HubShape) => (cannotCrease(shape) ? [] : [...surveyHub(shape).creases]));

function* findingsAtHub(joints: Joints, { key, center, placement, count }: HubGroup): Generator<Finding> {
  if (!placement.isReduced && creasesOf(placement.shape).length === 0) return;
  const { network } = joints;
  const { id } = network.hub(key);
  const { stubs, M, size, request, reduced, shortfall } = joints.at(key);
  const links = network.links(key);
  const atPair = (kind: Problem['kind'], i: number, j: number, what: string, severity: number): Finding => {
    const toward = [network.hub(links[i].to).id, network.hub(links[j].to).id] as const;
    const cause = `${degreesBetween(stubs[i], stubs[j]).toFixed(0)}° apart: ${what}`;
    const message = `Hub "${id}", stubs toward "${toward[0]}" and "${toward[1]}", ${cause}`;
    const pair = { hub: id, toward };
    return { kind, cause, severity, message, count, hubs: [id, ...toward], point: center, pair };
  };

  const reducedHub = (cause: string, severity?: number): Finding => ({
    kind: 'reduced-fillet',
    cause,
    severity,
    message: `Hub "${id}": ${cause}`,
    count,
    hubs: [id],
    point: center,
  });

  if (shortfall) {
    const { asked, reached, cause } = shortfall;
    const why = cause === 'no-room' ? 'does not fit' : 'cannot be reached';
    yield reducedHub(
      `fillet radius ${short(asked)} mm ${why} and was reduced to ${short(reached)} mm.`,
      1 - reached / asked,
    );
  } else if (size < request.size) {
    yield reducedHub(
      `size ${short(request.size)} does not fit and was reduced to ${short(size)}.`,
      1 - size / request.size,
    );
  }
  for (const [i, j] of reduced) {
    const asked = joints.betaFor(key, i, j);
    const beta = betaOfCoupling(M[i * stubs.length + j]);
    if (beta === null) {
      yield atPair(
        'reduced-fillet',
        i,
        j,
        'no fillet fits in the near half of the beams, so the pair is sharp.',
        1,
      );
    } else if (typeof asked === 'number') {
      yield atPair(
        'reduced-fillet',
        i,
        j,
        `β ${short(asked)} does not fit, so the fillet was reduced to β ${short(beta)}.`,
        1 - asked / beta,
      );
    }
  }

  for (const [pair, point] of creasesOf(placement.shape)) {
    if ((pair & everySpoke(placement.shape)) !== 0) {
      const cause = 'a crease remains in its foot, as one of its pairs has a β of its own.';
      yield { ...reducedHub(cause), kind: 'crease', atWall: true };
      continue;
    }
    const [i, j] = membersOf(pair).map((stub) => placement.links[stub]);
    const cause =
      M[i * stubs.length + j] < 1
        ? 'a crease remains, as a neighbouring fillet is much larger than this one.'
        : leastCoupling(stubs[i], stubs[j]) < 1
          ? 'a crease remains, as the pair is sharp.'
          : 'a crease remains, as there is no room for a fillet.';
    const severity = 1 - degreesBetween(stubs[i], stubs[j]) / 180;
    yield {
      ...atPair('crease', i, j, cause, severity),
      point: add(center, rotate(placement.rotation, point)),
    };
  }
}

function looseFindings({ network, walls }: Solid): Finding[] {
  const isInWall = ({ center, radius }: Hub): boolean =>
    !!walls && wallDistance(walls, center, radius).distance < radius;
  return looseParts(network, isInWall).map((part) => {
    const hubs = part.map(({ id }) => id);
    const subject =
      part.length === 1 ? `Hub "${hubs[0]}"` : `The part of ${part.length} hubs that holds "${hubs[0]}"`;
    const message = `${subject} is not joined to the rest by any beam.`;
    return { kind: 'loose-part', cause: message, message, count: 1, hubs, point: part[0].center };
  });
}

function dormantEdits(network: EditedNetwork, joints: Joints): Finding[] {
  const dormant = (message: string, hub: string): Finding => ({
    kind: 'dormant-edit',
    cause: message,
    message: `${message} It is kept, and has no effect for now.`,
    count: 1,
    hubs: [hub],
  });
  return [
    ...[...network.missing].map((id) =>
      dormant(`An edit names hub "${id}", which is not in the lattice.`, id),
    ),
    ...joints.dormantFeet.map(({ hub }) => ({
      ...dormant(`A size names the foot of hub "${hub}", which does not stand in a wall.`, hub),
      atWall: true,
    })),
    ...joints.dormant.map(({ hub, toward }) => ({
      ...dormant(
        `A β names the stubs of "${hub}" toward "${toward.join('" and "')}", which are not both there.`,
        hub,
      ),
      pair: { hub, toward },
    })),
  ];
}

/** What each hub tells of itself, which needs no search for contacts. */
export function* hubFindings(solid: Solid): Generator<Finding> {
  const { network, joints, walls } = solid;
  for (const hub of hubGroups(solid).filter(({ key }) => !network.isGhost(key))) {
    const findings = [...findingsAtHub(joints, hub), ...(walls ? findingsAtWall(solid, walls, hub) : [])];
    for (const finding of findings) yield { ...finding, repeats: hub.repeats };
  }
}

/** Every place, before those that read alike are merged. */
export function* findingsOf(solid: Solid): Generator<Finding> {
  const { network, joints, walls } = solid;
  const { contacts } = solid.contactGraph();
  yield* hubFindings(solid);
  if (walls) yield* cavityFindings(walls);
  // A frame's contacts are all listed, as any of them keeps it from STEP.
  const shows = ({ point }: Contact): boolean =>
    !walls || !!walls.frame || zoneAt(walls, point) !== 'outside';
  // The creases are listed above, pair by pair.
  for (const contact of contacts.filter(shows))
    if (contact.kind !== 'crease') yield { ...contact, cause: contact.message };
  yield* looseFindings(solid);
  yield* dormantEdits(network, joints);
}

/** The first of each cause, with the count of them all. */
export function mergeFindings(findings: Iterable<Finding>): Finding[] {
  const merged = new Map<string, Finding>();
  for (const finding of findings) {
    const earlier = merged.get(finding.cause);
    merged.set(finding.cause, earlier ? { ...earlier, count: earlier.count + finding.count } : finding);
  }
  return [...merged.values()];
}

export const problemOf = ({ cause, repeats, severity, ...problem }: Finding): Problem => problem;

export const findProblems = (solid: Solid): Problem[] => mergeFindings(findingsOf(solid)).map(problemOf);
