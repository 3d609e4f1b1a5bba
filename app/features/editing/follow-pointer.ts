import type { PointerEvent as ReactPointerEvent } from 'react';
import type { Pixel } from '../../state/camera/projection.ts';

interface Follower {
  move(travel: Pixel, event: PointerEvent): void;
  end(aborted: boolean): void;
}

/** Follows a press until it is let go, or until Esc or the browser aborts it. */
export function followPointer(press: ReactPointerEvent, follower: Follower) {
  const { pointerId, clientX, clientY } = press;
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const end = (aborted: boolean) => {
    listening.abort();
    follower.end(aborted);
  };
  const on = (type: 'pointermove' | 'pointerup' | 'pointercancel', listener: (event: PointerEvent) => void) =>
    window.addEventListener(type, (event) => event.pointerId === pointerId && listener(event), options);

  press.currentTarget.setPointerCapture(pointerId);
  on('pointermove', (event) => follower.move([event.clientX - clientX, event.clientY - clientY], event));
  on('pointerup', () => end(false));
  on('pointercancel', () => end(true));
  window.addEventListener(
    'keydown',
    (event) => {
      if (event.key !== 'Escape') return;
      // Esc would otherwise deselect as well.
      event.preventDefault();
      end(true);
    },
    options,
  );
}
