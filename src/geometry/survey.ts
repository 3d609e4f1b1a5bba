/** What can be seen of a hub: which pairs show a fillet, and where creases remain. */
import { bit, isSmooth, membersOf, type Joint } from './active-set.ts';
import { arcPoint } from './conic.ts';
import { findFaces, foldsAt, type Edge, type Face } from './faces.ts';
import { isCrowded, leastCoupling, reachAlong } from './fit.ts';
import { pieceValue } from './hub-field.ts';
import { planeAt } from './plane.ts';
import { COINCIDENT, SHORTEST_EDGE } from './tolerance.ts';
import { add, distance, lerp, scale, type Vec3 } from './vector.ts';

export interface Survey {
  /** The pairs, as sets, whose fillet shows. */
  readonly fillets: ReadonlySet<number>;
  /** For each pair, as a set, with a crease between its stubs: a point on or beside that crease. */
  readonly creases: ReadonlyMap<number, Vec3>;
}

interface Sample {
  readonly point: Vec3;
  readonly coveredBy: Face | undefined;
}

const SAMPLES = [0.5, 0.02, 0.26, 0.74, 0.98];

export function surveyHub(joint: Joint): Survey {
  const { radius, stubs, M } = joint;
  const faces = findFaces(joint);
  const isFillet = (face: Face): boolean => face.members.length === 2;
  const creases = new Map<number, Vec3>();
  if (isSmooth(joint)) return { fillets: new Set(faces.filter(isFillet).map(({ set }) => set)), creases };

  /** A crease between two sets is put down to the sharpest pair with one stub from each. */
  const addCrease = (one: readonly number[], two: readonly number[], point: Vec3): void => {
    let [pair, sharpest] = [0, -Infinity];
    for (const i of one) {
      for (const j of two) {
        if (M[i * stubs.length + j] > sharpest) [pair, sharpest] = [bit(i) | bit(j), M[i * stubs.length + j]];
      }
    }
    if (pair !== 0 && !creases.has(pair)) creases.set(pair, point);
  };

  const sample = (edge: Edge): Sample[] =>
    SAMPLES.map((t) => {
      const point = arcPoint(edge, t);
      let [coveredBy, deepest]: [Face | undefined, number] = [undefined, -COINCIDENT * radius ** 2];
      for (const face of faces) {
        const value = pieceValue(joint, face, point);
        if (value < deepest) [coveredBy, deepest] = [face, value];
      }
      return { point, coveredBy };
    });

  /** A face that is partly covered has a crease between the nearest of its bare and covered points. */
  const addCreaseAmong = (face: Face, samples: readonly Sample[]): void => {
    let nearest: { gap: number; point: Vec3; cover: Face } | undefined;
    for (const bare of samples.filter(({ coveredBy }) => !coveredBy)) {
      for (const { point, coveredBy } of samples) {
        const gap = distance(bare.point, point);
        if (coveredBy && gap < (nearest?.gap ?? Infinity)) {
          nearest = { gap, point: lerp(bare.point, point, 0.5), cover: coveredBy };
        }
      }
    }
    if (!nearest) return;
    const { cover, point } = nearest;
    addCrease(membersOf(face.set & ~cover.set), membersOf(cover.set & ~face.set), point);
  };

  const fillets = new Set<number>();
  for (const face of faces) {
    const samples = face.edges.map(sample);
    face.edges.forEach((edge, index) => {
      addCreaseAmong(face, samples[index]);
      const bare = samples[index].find(({ coveredBy }) => !coveredBy);
      if (!bare) return;
      if (isFillet(face)) fillets.add(face.set);
      // Where the weights vanish, as between two cylinders in line, even a sharp pair is tangent.
      const weighty = face.members.filter(
        (i) => planeAt(face.planes[i], bare.point) > SHORTEST_EDGE * radius,
      );
      for (const j of foldsAt(face, edge)) addCrease(weighty, [j], bare.point);
    });
    addCreaseAmong(face, samples.flat());
  }

  // The walk does not trace the creases of a stub that may end inside the hub.
  stubs.forEach((one, i) => {
    if (!isCrowded(one, stubs)) return;
    stubs.forEach((two, j) => {
      if (i === j || leastCoupling(one, two, 1) < 1) return;
      const ends = add(
        scale(one.direction, reachAlong(one, two, 1)),
        scale(two.direction, reachAlong(two, one, 1)),
      );
      addCrease([i], [j], scale(ends, 0.5));
    });
  });
  return { fillets, creases };
}
