/**
 * The one judge of meshes. It sees a mesh as a reader of an STL file does: rounded to float32, and welded by
 * position. A mesh is `{ positions, triangles }`, both flat; without `triangles`, every three vertices are one.
 */
import { BoxTree, triangleBoxes } from '../../src/math/box-tree.ts';
import { boxAround } from '../../src/math/box.ts';
import {
  addScaled,
  AXES,
  cross,
  dot,
  length,
  lerp,
  normalize,
  perAxis,
  scale,
  subtract,
} from '../../src/math/vector.ts';
import { hasNoArea, trianglesCross } from '../../src/mesh/boolean/predicates.ts';
import { elementsIn } from '../../src/solid/lookup.ts';
import { crossingsOf, elementValue } from '../../src/solid/queries.ts';
import { randomDirection, randomSource } from './random.ts';

function weld(mesh) {
  // Adding zero turns −0 into 0.
  const positions = Float32Array.from(mesh.positions).map((x) => x + 0);
  const bits = new Uint32Array(positions.buffer);
  const size = 2 ** Math.ceil(Math.log2(positions.length + 2));
  const table = new Int32Array(size).fill(-1);
  const first = new Uint32Array(positions.length / 3).map((_, v) => {
    let hash = 0;
    for (let axis = 0; axis < 3; axis++) {
      hash = Math.imul(hash ^ bits[3 * v + axis], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (size - 1); ; slot = (slot + 1) & (size - 1)) {
      if (table[slot] < 0) table[slot] = v;
      const w = 3 * table[slot];
      if (bits[w] === bits[3 * v] && bits[w + 1] === bits[3 * v + 1] && bits[w + 2] === bits[3 * v + 2])
        return w / 3;
    }
  });
  return {
    positions,
    triangles: mesh.triangles ? Uint32Array.from(mesh.triangles).map((v) => first[v]) : first,
  };
}

/** Looks at the triangles round each vertex, which must form one closed fan. Gives the number of vertices. */
function checkFans({ positions, triangles }, report) {
  const head = new Int32Array(positions.length / 3).fill(-1);
  const next = new Int32Array(triangles.length);
  triangles.forEach((v, corner) => {
    next[corner] = head[v];
    head[v] = corner;
  });
  let vertexCount = 0;
  for (let v = 0; v < head.length; v++) {
    if (head[v] < 0) continue;
    vertexCount++;
    const [from, to] = [[], []];
    for (let corner = head[v]; corner >= 0; corner = next[corner]) {
      const base = corner - (corner % 3);
      from.push(triangles[base + ((corner + 1) % 3)]);
      to.push(triangles[base + ((corner + 2) % 3)]);
    }
    let sound = true;
    for (const w of from.concat(to)) {
      let [out, back] = [0, 0];
      for (let i = 0; i < from.length; i++) {
        if (from[i] === w) out++;
        if (to[i] === w) back++;
      }
      if (out === 1 && back === 1) continue;
      sound = false;
      report(out + back === 1 ? 'open edge' : out + back === 2 ? 'misoriented edge' : 'non-manifold edge', v);
    }
    if (!sound) continue;
    let steps = 1;
    for (let i = from.indexOf(to[0]); i !== 0; i = from.indexOf(to[i])) steps++;
    if (steps < from.length) report('non-manifold vertex', v);
  }
  return vertexCount;
}

/**
 * No less than the distance from a point to the surface, or Infinity beyond `reach`. Lines are tried through the
 * point, first along `normal`, then all round, then near the best, until one meets the surface within `enough`.
 */
function distanceFrom(solid, point, normal, enough, reach) {
  const parts = elementsIn(solid.layers, boxAround(point, reach));
  let [least, best] = [Infinity, normal];
  const lookPastWalls = (direction) => {
    for (const way of [1, -1]) {
      // From a little way back, as the point itself may be on the surface.
      const hit = solid.raycast(addScaled(point, direction, -way * enough), scale(direction, way));
      const gap = Math.abs((hit?.distance ?? Infinity) - enough);
      if (gap < Math.min(least, reach)) [least, best] = [gap, direction];
    }
  };
  const look = (direction) => {
    if (solid.walls) return lookPastWalls(direction);
    for (const hit of parts.flatMap((part) => crossingsOf(part, point, direction))) {
      if (Math.abs(hit.distance) >= Math.min(least, reach)) continue;
      if (parts.every((part) => elementValue(part, hit.point) > -1e-9))
        [least, best] = [Math.abs(hit.distance), direction];
    }
  };
  look(normal);
  const random = randomSource(1);
  for (let i = 0; i < 400 && least > enough; i++) {
    const spread = least === Infinity || i < 40 ? 100 : random() ** 2;
    look(normalize(addScaled(best, randomDirection(random), spread)));
  }
  return least;
}

/**
 * To first order, how far a point is inside the part that it is deepest in, or outside the nearest. In a narrow
 * cleft this is less than the distance from the surface: it is the thickness of the material that a mesh lacks.
 */
function depthAt(solid, point, reach) {
  const heights = elementsIn(solid.layers, boxAround(point, reach)).map((part) => {
    const value = elementValue(part, point);
    const slopes = AXES.map((axis) => {
      const step = perAxis((other) => (other === axis ? 1e-6 * reach : 0));
      return (elementValue(part, addScaled(point, step, 1)) - value) / (1e-6 * reach);
    });
    return Number.isFinite(length(slopes)) ? value / length(slopes) : Infinity;
  });
  return Math.abs(Math.min(...heights));
}

/**
 * Gives `problems`, which is empty for a valid mesh, and the mesh's measures. With `solid` and `tolerance`, about
 * `samples` triangles are also held against the exact surface: their middles and the middles of their edges to
 * `tolerance`, and their vertices to `vertexTolerance`, which by default allows for float32 alone.
 */
export function checkMesh(mesh, { solid, tolerance, vertexTolerance, samples = 500 } = {}) {
  const welded = weld(mesh);
  const { positions, triangles } = welded;
  const triangleCount = triangles.length / 3;
  const point = (v) => [positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]];
  const corners = (t) => [point(triangles[3 * t]), point(triangles[3 * t + 1]), point(triangles[3 * t + 2])];
  const places = new Map();
  const report = (kind, v) => void (places.has(kind) || places.set(kind, point(v)));
  if (!positions.every(Number.isFinite))
    return { problems: ['coordinate that is not finite'], triangleCount };
  if (triangleCount === 0) return { problems: ['no triangles'], triangleCount };

  const vertexCount = checkFans(welded, report);
  const tree = new BoxTree(triangleBoxes(positions, triangles));
  const origin = point(triangles[0]);
  let [volume, area] = [0, 0];
  for (let t = 0; t < triangleCount; t++) {
    const [a, b, c] = corners(t);
    const normal = cross(subtract(b, a), subtract(c, a));
    volume += dot(subtract(a, origin), normal) / 6;
    area += length(normal) / 2;
    const v = triangles[3 * t];
    if (hasNoArea(positions, v, triangles[3 * t + 1], triangles[3 * t + 2])) report('zero-area triangle', v);
    const crosses = (s) => s > t && trianglesCross(positions, triangles, s, t);
    if (tree.search(tree.boxes, 6 * t).some(crosses)) report('self-intersection', v);
  }
  if (!(volume > 0)) report('volume that is not positive', triangles[0]);

  let [vertexDistance, triangleDistance, triangleDepth, verticesOff, trianglesOff] = [0, 0, 0, 0, 0];
  if (solid) {
    const rounding = 2 ** -22 * positions.reduce((largest, x) => Math.max(largest, Math.abs(x)), 0);
    const count = Math.min(samples, triangleCount);
    for (let i = 0; i < count; i++) {
      const t = Math.floor((i * triangleCount) / count);
      const [a, b, c] = corners(t);
      const across = cross(subtract(b, a), subtract(c, a));
      if (length(across) === 0) continue;
      const normal = normalize(across);
      const ofVertex = distanceFrom(solid, [a, b, c][i % 3], normal, rounding, 10 * tolerance);
      const inner = [lerp(lerp(a, b, 0.5), c, 1 / 3), lerp(a, b, 0.5), lerp(b, c, 0.5), lerp(c, a, 0.5)];
      const distances = inner.map((x) => distanceFrom(solid, x, normal, tolerance, 10 * tolerance));
      const depths = distances.map((gap, j) =>
        gap > tolerance ? Math.min(gap, depthAt(solid, inner[j], tolerance)) : gap,
      );
      const ofTriangle = Math.max(...distances);
      triangleDepth = Math.max(triangleDepth, ...depths);
      if (ofTriangle > tolerance + rounding) trianglesOff += 1 / count;
      if (ofVertex > rounding) verticesOff += 1 / count;
      if (ofVertex > (vertexTolerance ?? rounding))
        report('vertex off the surface', triangles[3 * t + (i % 3)]);
      if (ofTriangle > tolerance + rounding) report('triangle beyond the tolerance', triangles[3 * t]);
      vertexDistance = Math.max(vertexDistance, ofVertex);
      triangleDistance = Math.max(triangleDistance, ofTriangle);
    }
  }
  return {
    problems: [...places].map(([kind, place]) => `${kind} at ${place.join(', ')}`),
    triangleCount,
    vertexCount,
    eulerCharacteristic: vertexCount - triangleCount / 2,
    volume,
    area,
    vertexDistance,
    triangleDistance,
    /** As `triangleDistance`, but in a cleft, the depth under its walls. */
    triangleDepth,
    /** The share of the sampled triangles that are beyond the tolerance. */
    trianglesOff,
    /** The share of the sampled vertices that are farther from the surface than rounding explains. */
    verticesOff,
  };
}
