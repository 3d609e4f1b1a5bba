import { Copy, Download } from 'lucide-react';
import { useRef, useState } from 'react';
import { alphaOf, makeFillet } from '../../../../src/hub/fillet.ts';
import { stubQuadric, type Stub } from '../../../../src/hub/stub.ts';
import { mixPlanes, type Plane } from '../../../../src/math/plane.ts';
import { sphere, type Quadric } from '../../../../src/math/quadric.ts';
import type { HubReport, PairReport } from '../../../../src/solid/reports.ts';
import { download } from '../../../state/storage/save.ts';
import { Button } from '../../../ui/Button.tsx';
import { copyText } from '../../../ui/browser.ts';
import { formatNumber } from '../../../ui/numbers.ts';
import { betaText } from '../../../widgets/beta.tsx';
import { PairFigure } from './PairFigure.tsx';
import { stubsOfPair, type Figure } from './pair-figure.ts';

// A pair's surfaces as polynomials that other programs can read: in the lattice's axes, from the hub's centre.

interface Equation {
  readonly name: string;
  /** In the paper's letters. */
  readonly definition: string;
  readonly polynomial: string;
}

type Term = readonly [coefficient: number, ...variables: string[]];

function equationsOf(one: Stub, two: Stub, beta: number | null, digits: number): Equation[] {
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
const equationsText = (equations: readonly Equation[]): string =>
  equations
    .map(
      ({ name, polynomial }) =>
        `${name.replace('₊', 'plus').replace('₋', 'minus').normalize('NFKC')} = ${polynomial}\n`,
    )
    .join('');

const SHOWN_DIGITS = 5;
const COPIED_DIGITS = 15;

/** The section at full size, with its equations. */
export function PairSheet({ hub, pair, figure }: { hub: HubReport; pair: PairReport; figure: Figure }) {
  const drawing = useRef<SVGSVGElement>(null);
  const [status, setStatus] = useState('');
  const [one, two] = stubsOfPair(hub, pair);

  async function copy() {
    try {
      await copyText(equationsText(equationsOf(one, two, pair.beta, COPIED_DIGITS)));
      setStatus(`Copied, to ${COPIED_DIGITS} digits.`);
    } catch {
      setStatus('The browser refused the clipboard. Select the equations to copy them.');
    }
  }

  function save() {
    if (!drawing.current) return;
    // Drawing programs do not know CSS variables.
    const text = new XMLSerializer()
      .serializeToString(drawing.current)
      .replace(/var\(--[\w-]+, (#\w+)\)/g, '$1');
    download(new Blob([text], { type: 'image/svg+xml' }), 'svg');
  }

  return (
    <div className="section-sheet">
      <PairFigure ref={drawing} figure={figure} width={380} height={340} />
      <div>
        <table>
          <tbody>
            {equationsOf(one, two, pair.beta, SHOWN_DIGITS).map(({ name, definition, polynomial }) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{definition}</td>
                <td>
                  {polynomial
                    .replaceAll('^2', '²')
                    .replaceAll('*', '')
                    .replace(/(?<!e)-/g, '−')}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        <p className="hint">
          {formatNumber(pair.angle, 2)}°, {betaText(pair.beta)}, α {formatNumber(alphaOf(pair.beta))}. Each
          surface is where its function is zero. x, y and z are millimetres from the hub’s centre, at (
          {hub.center.map((value) => formatNumber(value)).join(', ')}). The hub’s other stubs are left out.
        </p>
        <div className="sheet-actions">
          <Button label="Copy equations" icon={Copy} variant="outline" onClick={() => void copy()} />
          <Button label="Save figure" icon={Download} variant="outline" onClick={save} />
          <span className="hint" role="status">
            {status}
          </span>
        </div>
      </div>
    </div>
  );
}
