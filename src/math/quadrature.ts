/** Rules for integrals over [0, 1]. */

export interface Node {
  readonly t: number;
  readonly weight: number;
}

/** The Gauss–Legendre rule, exact for polynomials of degree below 2n. */
export function gauss(n: number): Node[] {
  return Array.from({ length: n }, (_, i) => {
    let x = Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    let slope = 0;
    for (let step = 0; step < 8; step++) {
      let [value, before] = [x, 1];
      for (let k = 2; k <= n; k++)
        [value, before] = [((2 * k - 1) * x * value - (k - 1) * before) / k, value];
      slope = (n * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    return { t: (1 - x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}

/** The rule with its nodes drawn toward both ends, which makes a square root at either end smooth. */
export const towardEnds = (rule: readonly Node[]): Node[] =>
  rule.map(({ t, weight }) => ({
    t: (1 - Math.cos(Math.PI * t)) / 2,
    weight: (weight * Math.PI * Math.sin(Math.PI * t)) / 2,
  }));
