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
