/** Closes the mesh of a foot under its wall. */
import { beamStubs, wallPlane, type Joint } from '../../hub/active-set.ts';
import { halfwayLevel } from '../../hub/stub.ts';
import { planeAt, planeGradient } from '../../math/plane.ts';
import { bisect } from '../../math/search.ts';
import { scale, type Vec3 } from '../../math/vector.ts';
import { ringPoints, sidesOf } from '../tube.ts';
import { SAG, spiralWithin, twistOf } from './body.ts';

/** In tolerances: how far a rim is lowered, so that the foot crosses its wall and does not just touch it. */
const LOWERED = 1 / 8;
/** In tolerances: the depth of the flat cone under the rim, which takes it safely through the wall's facets. */
const SKIRT = 3;

/** About the hub's centre: what is added to each vertex of the rim, and the point that the rim is joined to. */
export function skirtOf(foot: Joint, tolerance: number): { drop: Vec3; tip: Vec3 } {
  const normal = planeGradient(wallPlane(foot));
  return { drop: scale(normal, -LOWERED * tolerance), tip: scale(normal, foot.radius - SKIRT * tolerance) };
}

/**
 * What a foot has under the plane of its wall: the sphere, and the start of each beam. It shows only where the wall
 * is too thin to hide it. For each beam, the points of a convex hull about the hub's centre.
 */
export function solesOf(foot: Joint, tolerance: number): Vec3[][] {
  const wall = wallPlane(foot);
  const isUnder = (point: Vec3): boolean => planeAt(wall, point) < (-LOWERED * tolerance) / 2;
  // Facets that span both a beam and the sphere sag twice over.
  const sag = (SAG * tolerance) / 2;
  return beamStubs(foot).map((stub, index) => {
    const ball = spiralWithin(Math.acos(1 - sag / foot.radius), twistOf(index));
    const sides = sidesOf(stub, sag);
    const starts = ringPoints(stub, 0, sides);
    const ends = starts.map((_, side) => {
      const at = (level: number): Vec3 => ringPoints(stub, level, sides)[side];
      return at(bisect((level) => isUnder(at(level)), 0, halfwayLevel(stub), 30)[0]);
    });
    return [...ball.map((way) => scale(way, foot.radius)), ...starts, ...ends].filter(isUnder);
  });
}
