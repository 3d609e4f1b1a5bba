/** What can be seen of a hub: which pairs show a fillet, and where creases remain. */
import { bit, isSmooth, membersOf, type Joint } from './active-set.ts';
import { arcPoint } from '../math/conic.ts';
import { findFaces, foldsAt, type Edge, type Face } from './faces.ts';
import { isCrowded, leastCoupling, reachAlong } from './fit.ts';
import { coveringFace } from './hub-field.ts';
import { planeAt } from '../math/plane.ts';
import { halfGradient } from '../math/quadric.ts';
import { bisect } from '../math/search.ts';
import { SHORTEST_EDGE } from '../math/tolerance.ts';
import { add, angleBetween, scale, type Vec3 } from '../math/vector.ts';

export interface Survey {
  /** The pairs, as sets, whose fillet shows. */
  readonly fillets: ReadonlySet<number>;
  /** For each pair, as a set, with a crease between its stubs: a point on or beside that crease. */
  readonly creases: ReadonlyMap<number, Vec3>;
}

/** A point of an edge, and the face whose piece covers it most deeply. */
interface Sample {
  readonly t: number;
  readonly point: Vec3;
  readonly cover: Face | undefined;
}

/** Along each edge. They keep off its ends, where several faces meet and none covers another. */
const SAMPLES = [0.01, 0.25, 0.5, 0.75, 0.99];

/** They find where an edge goes under a face to 1/16,000 of its length. */
const HALVINGS = 12;

/** Radians. A sample lies a little way past the point where two faces touch, so their normals differ a little. */
const TANGENT = 3e-3;

const isFillet = (face: Face): boolean => face.members.length === 2;

/** Quick, and never wrong when it says so; a hub for which it does not may still be free of creases. */
export const cannotCrease = (joint: Joint): boolean =>
  isSmooth(joint) && !joint.stubs.some((stub) => isCrowded(stub, joint.stubs));

export function surveyHub(joint: Joint): Survey {
  const { radius, stubs, M } = joint;
  const faces = findFaces(joint);
  const creases = new Map<number, Vec3>();
  const crowded = stubs.map((stub) => isCrowded(stub, stubs));
  if (cannotCrease(joint)) {
    return { fillets: new Set(faces.filter(isFillet).map(({ set }) => set)), creases };
  }

  /** A crease between two groups of stubs is put down to the sharpest pair with one from each. */
  const addCrease = (one: readonly number[], two: readonly number[], point: Vec3): void => {
    let [pair, sharpest] = [0, -Infinity];
    for (const i of one) {
      for (const j of two) {
        if (M[i * stubs.length + j] > sharpest) [pair, sharpest] = [bit(i) | bit(j), M[i * stubs.length + j]];
      }
    }
    if (pair !== 0 && !creases.has(pair)) creases.set(pair, point);
  };

  const addCreaseUnder = (face: Face, { cover, point }: Sample): void => {
    if (!cover || angleBetween(halfGradient(face.Q, point), halfGradient(cover.Q, point)) < TANGENT) return;
    addCrease(membersOf(face.set & ~cover.set), membersOf(cover.set & ~face.set), point);
  };

  const sampleAt = (edge: Edge, t: number): Sample => {
    const point = arcPoint(edge, t);
    return { t, point, cover: coveringFace(joint, faces, point) };
  };

  /** The first covered point on the way from a bare one to a covered one. */
  const goesUnder = (edge: Edge, bare: Sample, covered: Sample): Sample =>
    sampleAt(edge, bisect((t) => !sampleAt(edge, t).cover, bare.t, covered.t, HALVINGS)[1]);

  const fillets = new Set<number>();
  for (const face of faces) {
    const rows = face.edges.map((edge) => SAMPLES.map((t) => sampleAt(edge, t)));
    if (rows.flat().every(({ cover }) => cover)) continue;
    if (isFillet(face)) fillets.add(face.set);
    let goneUnder = false;
    face.edges.forEach((edge, index) => {
      rows[index].forEach((sample, at, row) => {
        if (sample.cover) return;
        for (const covered of [row[at - 1], row[at + 1]].filter((other?: Sample) => other?.cover)) {
          addCreaseUnder(face, goesUnder(edge, sample, covered));
          goneUnder = true;
        }
        // Where the weights vanish, as between two cylinders in line, even a sharp pair is tangent.
        const weighty = face.members.filter(
          (i) => planeAt(face.planes[i], sample.point) > SHORTEST_EDGE * radius,
        );
        for (const j of foldsAt(face, edge)) addCrease(weighty, [j], sample.point);
      });
    });
    // A crease that crosses no edge is a ring, as where a stub stands out of its neighbours' fillet.
    const covered = rows.flat().find(({ cover }) => cover);
    if (covered && !(goneUnder as boolean) && !crowded.includes(true)) addCreaseUnder(face, covered);
  }

  // The walk does not trace the creases of a stub that may end inside the hub.
  stubs.forEach((one, i) => {
    stubs.forEach((two, j) => {
      if (i === j || !crowded[i] || leastCoupling(one, two, 1) < 1) return;
      const ends = add(
        scale(one.direction, reachAlong(one, two, 1)),
        scale(two.direction, reachAlong(two, one, 1)),
      );
      addCrease([i], [j], scale(ends, 0.5));
    });
  });
  return { fillets, creases };
}
