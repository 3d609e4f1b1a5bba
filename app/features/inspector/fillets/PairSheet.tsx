import { Copy, Download } from 'lucide-react';
import { useRef, useState } from 'react';
import { alphaOf } from '../../../../src/hub/fillet.ts';
import type { HubReport, PairReport } from '../../../../src/solid/reports.ts';
import { download } from '../../../state/storage/save.ts';
import { Button } from '../../../ui/Button.tsx';
import { copyText } from '../../../ui/clipboard.ts';
import { formatNumber } from '../../../ui/numbers.ts';
import { betaText } from '../../../widgets/beta.tsx';
import { equationsOf, equationsText } from './equations.ts';
import { stubsOfPair, type Figure } from './pair-figure.ts';
import { PairFigure } from './PairFigure.tsx';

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
