import {
  add,
  cross,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../math/vector.ts';

const TIE = 1e-9;

/** The centre of the widest empty cap is equally far from the one, two or three directions on its rim. */
function* capCenters(directions: readonly Vec3[]): Generator<Vec3> {
  for (const [i, a] of directions.entries()) {
    yield scale(a, -1);
    yield perpendicular(a);
    for (const [j, b] of directions.slice(0, i).entries()) {
      yield scale(add(a, b), -1);
      for (const c of directions.slice(0, j)) {
        const normal = cross(subtract(b, a), subtract(c, a));
        yield normal;
        yield scale(normal, -1);
      }
    }
  }
}

/** The unit vector at the largest angle from the nearest of some unit vectors. Ties go to the highest. */
export function mostOpenDirection(directions: readonly Vec3[]): Vec3 {
  const nearness = (candidate: Vec3) => Math.max(...directions.map((taken) => dot(taken, candidate)));
  let best: Vec3 = [0, 0, 1];
  let least = nearness(best);
  for (const center of capCenters(directions)) {
    if (length(center) < TIE) continue;
    const candidate = normalize(center);
    const near = nearness(candidate);
    if (near < least - TIE || (near < least + TIE && candidate[2] > best[2] + TIE)) {
      [best, least] = [candidate, near];
    }
  }
  return best;
}
