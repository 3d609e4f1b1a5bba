import { useCallback } from 'react';
import type { OutputFormat, WriteOptions } from '../../../src/formats/registry.ts';
import type { Question } from '../../engine/pool.ts';
import type { Model } from '../../state/model.ts';
import { useReply } from '../../state/use-reply.ts';

/** Finer than this share of the lattice's width, a contour looks no different and only takes longer. */
const FINEST = 1 / 4000;

/** The file itself, for a format that the browser can show. */
export function SlicePreview({
  model,
  format,
  options,
}: {
  model: Model;
  format: OutputFormat;
  options: WriteOptions;
}) {
  const { min, max } = model.bounds;
  const tolerance =
    Math.max(options.tolerance ?? 0, FINEST * Math.max(max[0] - min[0], max[1] - min[1])) || undefined;
  const question = useCallback<Question<Blob>>(
    (api) => api.export.write(format.id, { ...options, tolerance }),
    [format, options, tolerance],
  );
  const { answer: file, fault, stale } = useReply(model.design, question);
  const show = useCallback(
    (image: HTMLImageElement | null) => {
      if (!image || !file) return;
      const address = URL.createObjectURL(file);
      image.src = address;
      // Once loaded, the picture no longer needs its address.
      image
        .decode()
        .catch(() => undefined)
        .finally(() => URL.revokeObjectURL(address));
    },
    [file],
  );
  return (
    <div className="slice-preview" aria-busy={stale}>
      {file ? <img ref={show} alt="The slice, seen from above" /> : <p>{fault ?? 'Slicing…'}</p>}
    </div>
  );
}
