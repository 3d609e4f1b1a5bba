/** Unpacks a zlib stream. Undefined as soon as it passes the limit, so that a few bytes cannot fill the memory. */
export async function inflate(packed: Uint8Array<ArrayBuffer>, limit: number): Promise<Blob | undefined> {
  // A browser unpacks all of a piece at once, and a piece can grow a thousandfold.
  const pieceBytes = 16_384;
  let at = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (stream) =>
      at < packed.length ? stream.enqueue(packed.subarray(at, (at += pieceBytes))) : stream.close(),
  });
  const reader = pieces.pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= limit;) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks);
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return undefined;
}
