/** The graph as a table of segments. Numbers keep all their digits, so that shared ends weld again. */
import type { Hub } from '../../design/design.ts';
import type { Solid } from '../../solid/solid.ts';
import { beamCountOf, graphToWrite } from './graph.ts';
import { encode } from './text.ts';
import type { Estimate, WriteOptions } from './writer.ts';

const HEADER = 'x1_mm,y1_mm,z1_mm,x2_mm,y2_mm,z2_mm,r1_mm,r2_mm\r\n';
const ROWS_PER_CHUNK = 4096;
/** How many rows the size is judged from. */
const SAMPLE = 500;

const rowOf = (ends: readonly Hub[]): string =>
  `${[...ends.flatMap(({ center }) => center), ...ends.map(({ radius }) => radius)].join()}\r\n`;

export function* write(solid: Solid, { onProgress }: WriteOptions): Generator<Uint8Array> {
  const { hubs, beams } = graphToWrite(solid);
  if (beams.length === 0) throw new RangeError('the design has no beams, and a CSV table holds nothing else');
  const hubsById = new Map(hubs.map((hub) => [hub.id, hub]));
  yield encode(HEADER);
  for (let start = 0; start < beams.length; start += ROWS_PER_CHUNK) {
    const rows = beams
      .slice(start, start + ROWS_PER_CHUNK)
      .map(({ from, to }) => rowOf([from, to].flatMap((id) => hubsById.get(id) ?? [])));
    onProgress?.(start / beams.length);
    yield encode(rows.join(''));
  }
}

export function estimate(solid: Solid): Estimate {
  const { network } = solid;
  const rows: string[] = [];
  for (const key of network.keys()) {
    if (rows.length >= SAMPLE) break;
    for (const { to } of network.links(key)) rows.push(rowOf([network.hub(key), network.hub(to)]));
  }
  const rowBytes = rows.join('').length / Math.max(1, rows.length);
  return { bytes: HEADER.length + Math.round(rowBytes * beamCountOf(solid)), exactBytes: false };
}
