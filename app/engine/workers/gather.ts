const PART_BYTES = 2 ** 23;

/** Reading waits until the browser holds the bytes, and is the only way to learn that it had no room. */
async function kept(blob: Blob): Promise<Blob> {
  try {
    await blob.slice(-1).arrayBuffer();
    return blob;
  } catch (cause) {
    throw new Error('The browser has no room for the file. Make it smaller, or use quador convert.', {
      cause,
    });
  }
}

/** Hands a stream to the browser part by part, so the script never holds more than one part of it. */
export async function gather(chunks: AsyncIterable<Uint8Array>, type: string): Promise<Blob> {
  const parts: Blob[] = [];
  let [waiting, bytes]: [BlobPart[], number] = [[], 0];
  for await (const chunk of chunks) {
    waiting.push(chunk as Uint8Array<ArrayBuffer>);
    bytes += chunk.length;
    if (bytes < PART_BYTES) continue;
    parts.push(await kept(new Blob(waiting)));
    [waiting, bytes] = [[], 0];
  }
  return kept(new Blob([...parts, ...waiting], { type }));
}
