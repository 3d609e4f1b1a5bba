/** A pair's surfaces as polynomials that other programs can read: in the lattice's axes, from the hub's centre. */
import { makeFillet } from '../../../../src/hub/fillet.ts';
import { stubQuadric, type Stub } from '../../../../src/hub/stub.ts';
import { mixPlanes, type Plane } from '../../../../src/math/plane.ts';
import { sphere, type Quadric } from '../../../../src/math/quadric.ts';

export interface Equation {
  readonly name: string;
  /** In the paper's letters. */
  readonly definition: string;
  readonly polynomial: string;
}

type Term = readonly [coefficient: number, ...variables: string[]];

export function equationsOf(one: Stub, two: Stub, beta: number | null, digits: number): Equation[] {
  const write = (degree: number, terms: readonly Term[]): string =>
    terms
      // Rounding noise is judged at the scale of the hub.
      .filter(
        ([coefficient, ...variables]) =>
          Math.abs(coefficient) > 1e-13 * one.radius ** (degree - variables.length),
      )
      .map(([coefficient, ...variables]) => {
        const size = Number(Math.abs(coefficient).toPrecision(digits));
        const factors = size === 1 && variables.length > 0 ? variables : [size, ...variables];
        return `${coefficient < 0 ? '-' : '+'} ${factors.join('*').replace(/([xyz])\*\1/, '$1^2')}`;
      })
      .join(' ')
      .replace(/^\+ /, '')
      .replace(/^- /, '-') || '0';
  const plane = (name: string, definition: string, [a, b, c, d]: Plane): Equation => ({
    name,
    definition,
    polynomial: write(1, [[a, 'x'], [b, 'y'], [c, 'z'], [d]]),
  });
  const quadric = (name: string, definition: string, q: Quadric): Equation => ({
    name,
    definition,
    polynomial: write(2, [
      [q.xx, 'x', 'x'],
      [q.yy, 'y', 'y'],
      [q.zz, 'z', 'z'],
      [2 * q.xy, 'x', 'y'],
      [2 * q.xz, 'x', 'z'],
      [2 * q.yz, 'y', 'z'],
      [2 * q.x, 'x'],
      [2 * q.y, 'y'],
      [2 * q.z, 'z'],
      [q.c],
    ]),
  });

  const sharp = [
    quadric('S', 'the sphere', sphere(one.radius)),
    plane('G₁', 'where H₁ touches S', one.G),
    plane('G₂', 'where H₂ touches S', two.G),
    quadric('H₁', 'S − G₁²', stubQuadric(one)),
    quadric('H₂', 'S − G₂²', stubQuadric(two)),
    plane('F₊', 'G₂ + G₁', mixPlanes(1, two.G, 1, one.G)),
    plane('F₋', 'G₂ − G₁', mixPlanes(1, two.G, -1, one.G)),
  ];
  if (beta === null) return sharp;
  const { E1, E2, Q } = makeFillet(one, two, beta);
  return [
    ...sharp,
    plane('E₁', 'αF₊ + βF₋', E1),
    plane('E₂', 'αF₊ − βF₋', E2),
    quadric('fillet', 'H₁ − E₁² = H₂ − E₂²', Q),
  ];
}

/** One assignment to a line, with names in ASCII. */
export const equationsText = (equations: readonly Equation[]): string =>
  equations
    .map(
      ({ name, polynomial }) =>
        `${name.replace('₊', 'plus').replace('₋', 'minus').normalize('NFKC')} = ${polynomial}\n`,
    )
    .join('');
