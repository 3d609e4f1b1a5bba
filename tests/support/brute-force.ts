/** The solid straight from its definition: every subset of every hub's stubs, by Gaussian elimination. */
const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** The inverse of a symmetric matrix, or undefined unless it is positive definite. */
export function invert(matrix) {
  const n = matrix.length;
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  for (let i = 0; i < n; i++) {
    const pivot = rows[i][i];
    if (pivot < 1e-10) return undefined;
    rows[i] = rows[i].map((x) => x / pivot);
    for (let j = 0; j < n; j++) if (j !== i) rows[j] = rows[j].map((x, at) => x - rows[j][i] * rows[i][at]);
  }
  return rows.map((row) => row.slice(n));
}

/** Takes each hub's stubs and fitted couplings from the solid, and nothing else. */
export function bruteForce(solid) {
  const pieces = [...solid.network.keys()].flatMap((key) => {
    const { center } = solid.network.hub(key);
    const { radius, stubs, M } = solid.joints.at(key);
    return Array.from({ length: 2 ** stubs.length }, (_, set) => {
      const A = [...stubs.keys()].filter((i) => (set >> i) & 1);
      const inverse = invert(A.map((i) => A.map((j) => M[i * stubs.length + j])));
      if (!inverse) return [];
      return (point) => {
        const x = point.map((value, axis) => value - center[axis]);
        const G = A.map((i) => dot(x, stubs[i].G) + stubs[i].G[3]);
        const w = inverse.map((row) => dot(row, G));
        const within = w.every((weight, at) => weight >= 0 && G[at] <= stubs[A[at]].k);
        return { value: dot(x, x) - radius ** 2 - dot(w, G), within };
      };
    }).flat();
  });
  return {
    contains: (point) => pieces.some((piece) => piece(point).within && piece(point).value <= 0),
    /** From outside. */
    distance(origin, direction) {
      const at = (t) => origin.map((x, axis) => x + t * direction[axis]);
      let nearest = Infinity;
      for (const piece of pieces) {
        const [before, c, after] = [-10, 0, 10].map((t) => piece(at(t)).value);
        const [a, b] = [(before + after - 2 * c) / 200, (after - before) / 40];
        for (const sign of [-1, 1]) {
          const t = (-b + sign * Math.sqrt(b * b - a * c)) / a;
          if (t > 0 && t < nearest && piece(at(t)).within) nearest = t;
        }
      }
      return nearest;
    },
  };
}
