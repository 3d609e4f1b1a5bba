/** `node job.js CELLS`: writes an octet block as STEP, and prints what it took as JSON. The bytes are not stored. */
import { parseDesign } from '../../src/design/parse.ts';
import { write } from '../../src/formats/write/step/step.ts';
import { Solid } from '../../src/solid/solid.ts';
import { octet } from '../frames/designs.ts';
import { cpuSeconds } from '../support/rows.ts';

export interface Outcome {
  readonly hubs: number;
  readonly bytes: number;
  /** Of processor time. */
  readonly seconds: number;
}

const design = parseDesign(octet(Number(process.argv[2])));
const started = cpuSeconds();
const solid = new Solid({ ...design, fillets: { default: { size: 0.45 }, pairs: [] } });
let bytes = 0;
for (const chunk of write(solid, {})) bytes += chunk.length;
const outcome: Outcome = { hubs: solid.hubCount, bytes, seconds: cpuSeconds() - started };
console.log(JSON.stringify(outcome));
