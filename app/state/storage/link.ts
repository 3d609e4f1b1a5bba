/** A design in an address: `#design=1.DATA`, where DATA is the design file, zlib-compressed, in base64url. */
import type { Design } from '../../../src/design/design.ts';
import { inflate } from '../../engine/inflate.ts';

const PREFIX = '#design=';
const LINK_VERSION = 1;
/** Every current browser opens an address this long. */
export const MAX_LINK_LENGTH = 500_000;
export const MAX_LINKED_BYTES = 16e6;

const TOO_LARGE = 'This design is too large for a link. Save it and send the file.';
const DAMAGED = 'It is damaged or was cut short. Ask for the whole link, or for the file.';

export const holdsDesign = (fragment: string): boolean => fragment.startsWith(PREFIX);

export async function packLink(design: Design): Promise<string> {
  const file = new Blob([JSON.stringify(design)]);
  if (file.size > MAX_LINKED_BYTES) throw new Error(TOO_LARGE);
  const packed = await new Response(
    file.stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  if (packed.byteLength > 0.75 * MAX_LINK_LENGTH) throw new Error(TOO_LARGE);
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return `${PREFIX}${LINK_VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

async function unpackData(data: string): Promise<Blob | undefined> {
  // Mail and chat programs break long lines, and take the sentence's punctuation into the link.
  const bare = decodeURIComponent(data)
    .replace(/\s/g, '')
    .replace(/[.,;:!?)>]{1,4}$/, '');
  const packed = Uint8Array.from(atob(bare.replaceAll('-', '+').replaceAll('_', '/')), (c) =>
    c.charCodeAt(0),
  );
  return inflate(packed, MAX_LINKED_BYTES);
}

/** The design file that a fragment holds. */
export async function unpackLink(fragment: string): Promise<Blob> {
  const [, version, data] = /^(\d+)\.(.*)$/s.exec(fragment.slice(PREFIX.length)) ?? [];
  if (Number(version) > LINK_VERSION) throw new Error('It was made by a newer Quador.');
  if (Number(version) !== LINK_VERSION) throw new Error(DAMAGED);
  if (data.length > 2 * MAX_LINK_LENGTH) throw new Error('It is longer than any link that Quador makes.');
  const file = await unpackData(data).catch(() => Promise.reject(new Error(DAMAGED)));
  if (!file) throw new Error(`It unpacks to more than the limit of ${MAX_LINKED_BYTES / 1e6} MB.`);
  return file;
}
