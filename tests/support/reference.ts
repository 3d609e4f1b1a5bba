import { readdirSync, readFileSync } from 'node:fs';
import { parseDesign } from '../../src/design/parse.ts';

const folder = new URL('../reference/', import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), 'utf8');

/** Designs with ray hits and volumes from a brute-force model that shares no code with the product. */
export const references = readdirSync(folder)
  .filter((file) => file.endsWith('.expected.json'))
  .map((file) => file.replace('.expected.json', ''))
  .map((name) => ({
    name,
    design: parseDesign(read(`${name}.json`)),
    expected: JSON.parse(read(`${name}.expected.json`)),
  }));
