import type { Design } from '../../../src/design/design.ts';
import { pause } from '../../../src/render/pace.ts';
import { useDocument, whenSettled } from '../document.ts';
import { useModel } from '../model.ts';
import { recordOf } from './records.ts';

/** Windows keeps these for devices, whatever extension follows. */
const DEVICE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³])(?=\.|$)/i;
/** File systems allow 255, and a browser may add a number. */
const MAX_BYTES = 200;
const MAX_CHARACTERS = 80;

/** The design's name, less whatever a file system might refuse. */
export function fileName(designName: string, extension: string): string {
  const characters = [...designName.replace(/[^\p{L}\p{M}\p{N}_.]+/gu, '-').replace(/^[-.]+/, '')];
  const kept = characters.slice(0, MAX_CHARACTERS);
  while (new TextEncoder().encode(kept.join('')).length > MAX_BYTES) kept.pop();
  const name = kept.join('').replace(/[-.]+$/, '');
  return `${name.replace(DEVICE, '$1-lattice') || 'lattice'}.${extension}`;
}

export function download(contents: Blob, extension: string, name = useDocument.getState().design.name ?? '') {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(contents);
  link.download = fileName(name, extension);
  link.click();
  // The browser reads the address after the click has returned, and may first ask where to save.
  window.setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Throws if the design is unsound. The schema is too large for the first load. */
export async function designFile(design: Design): Promise<Blob> {
  const format = await Promise.all([
    import('../../../src/design/check.ts'),
    import('../../../src/design/parse.ts'),
  ]).then(
    ([{ checkDesign }, { serializeDesign }]) => ({ checkDesign, serializeDesign }),
    () => undefined,
  );
  // With the site out of reach, the file is the same design on one line.
  const contents = format ? format.serializeDesign(format.checkDesign(design)) : recordOf(design).file;
  return new Blob([contents], { type: 'application/json' });
}

/** Save waits this long to learn whether the last edit is taken. A slower build, or a stuck one, does not hold it up. */
const LONGEST_WAIT_MS = 3000;

export async function saveDesign() {
  await Promise.race([whenSettled(() => undefined), pause(LONGEST_WAIT_MS)]);
  const [{ design }, built] = [useDocument.getState(), useModel.getState().model?.design];
  if (!built) throw new Error('There is no design to save yet.');
  download(await designFile(design).catch(() => designFile(built)), 'json');
}
