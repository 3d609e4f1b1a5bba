/** What the window and the browser offer: room, WebGL2 and the clipboard. */
import { useCallback, useSyncExternalStore } from 'react';

// The page's layouts, as media queries. shell.css has the same ones.

/** A dock on each side of the picture. */
export const WIDE = '(min-width: 1001px)';
/** Room for one dock at a time, beside the picture or under it. */
export const PAGED = '(max-width: 620px), (max-width: 1000px) and (max-height: 800px)';
/** Too narrow for all of the top bar's buttons. */
export const PHONE = '(max-width: 520px)';

export const DOCK_IDS = { left: 'lattice-dock', right: 'inspector-dock' } as const;

/** Whether a media query holds, now and as the window changes. */
export function useMedia(query: string): boolean {
  const subscribe = useCallback(
    (onChange: () => void) => {
      const media = window.matchMedia(query);
      media.addEventListener('change', onChange);
      return () => media.removeEventListener('change', onChange);
    },
    [query],
  );
  return useSyncExternalStore(subscribe, () => window.matchMedia(query).matches);
}

export function hasWebGL2(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
}

/** Outside a secure context there is no `navigator.clipboard`, and only the old command can copy. */
function copyByCommand(text: string): boolean {
  function fill(event: ClipboardEvent) {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  }
  document.addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return isCopied;
}

/** Call this within a click. It fails if the browser does not allow it. */
export async function copyText(text: string) {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  if (!copyByCommand(text)) throw new Error('The browser did not allow copying.');
}
