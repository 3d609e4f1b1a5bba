import { useEffect, useState } from 'react';
import { showDialog } from '../state/dialogs.ts';
import { openFiles } from '../state/storage/restore.ts';

/** Files can be dropped anywhere on the page. */
export function DropZone() {
  // Each element that a drag crosses is entered before the last one is left.
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = (name: 'dragenter' | 'dragleave' | 'dragover' | 'drop', then?: (data: DataTransfer) => void) =>
      window.addEventListener(
        name,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          then?.(event.dataTransfer);
        },
        { signal: listening.signal },
      );
    on('dragenter', () => setDepth((entered) => entered + 1));
    on('dragleave', () => setDepth((entered) => Math.max(entered - 1, 0)));
    on('dragover');
    on('drop', ({ files }) => {
      setDepth(0);
      showDialog(undefined);
      void openFiles([...files]);
    });
    return () => listening.abort();
  }, []);
  return depth > 0 && <div className="drop-zone">Drop to open</div>;
}
