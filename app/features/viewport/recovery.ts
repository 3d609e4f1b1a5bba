/**
 * Gets a lost graphics context back. Losses are counted across visits, and each after the first asks less of
 * the GPU, so a stored design that brings it down cannot do so at every start.
 */
import { create } from 'zustand';
import type { SurfaceRenderer } from '../../../src/render/surface-renderer.ts';
import { warn, withdrawWarning } from '../../state/notices.ts';
import { slot } from '../../state/storage/local.ts';

/** By the number of recent losses. Past the last, nothing is drawn until the user asks. */
const QUALITIES = [1, 1, 0.5, 0.25];
const MEMORY_MS = 24 * 60 * 60 * 1000;
/** The browser gets this long to restore the context unasked, and then this long before the canvas is replaced. */
const [ASK_AFTER_MS, REPLACE_AFTER_MS] = [500, 6000];
const TOPIC = 'graphics';

const stored = slot('localStorage', 'quador.context-losses');

const recentLosses = (): number[] =>
  (stored.read() ?? '')
    .split(' ')
    .map(Number)
    .filter((time) => Math.abs(Date.now() - time) < MEMORY_MS);

interface Recovery {
  readonly losses: number[];
  /** Counts the canvases that were given up on. */
  readonly canvas: number;
  /** Why the driver would not compile a shader. */
  readonly refusal?: string;
}

export const useRecovery = create<Recovery>(() => ({ losses: recentLosses(), canvas: 0 }));

/** 0 if nothing is to be drawn. */
export const useQuality = (): number => useRecovery(({ losses }) => QUALITIES[losses.length] ?? 0);

function setLosses(losses: number[]) {
  stored.write(losses.join(' ') || undefined);
  useRecovery.setState({ losses });
  explainQuality();
}

export const forgetLosses = () => setLosses([]);

export function explainQuality() {
  const quality = QUALITIES[useRecovery.getState().losses.length] ?? 0;
  if (quality === 0 || quality === 1) return withdrawWarning(TOPIC);
  warn({
    topic: TOPIC,
    message: 'The graphics card was reset more than once, so the lattice is drawn with less detail.',
    offer: { label: 'Use full detail', run: forgetLosses },
  });
}

/** Returns the function that stops watching. */
export function watchContext(
  gl: WebGLRenderingContext | WebGL2RenderingContext,
  surface: Pick<SurfaceRenderer, 'dispose' | 'resume'>,
) {
  // A lost context hands out no extensions.
  const control = gl.getExtension('WEBGL_lose_context');
  const watch = new AbortController();
  let timers: number[] = [];
  const stopWaiting = () => timers.forEach((timer) => window.clearTimeout(timer));

  function onLost() {
    surface.dispose();
    delete (gl.canvas as HTMLCanvasElement).dataset.drawn;
    // A hidden page loses its context to save memory, through no fault of the design.
    if (!document.hidden) setLosses([...useRecovery.getState().losses, Date.now()]);
    timers = [
      window.setTimeout(() => control?.restoreContext(), ASK_AFTER_MS),
      window.setTimeout(
        () => useRecovery.setState(({ canvas }) => ({ canvas: canvas + 1 })),
        REPLACE_AFTER_MS,
      ),
    ];
  }
  function onRestored() {
    stopWaiting();
    surface.resume();
  }

  gl.canvas.addEventListener('webglcontextlost', onLost, watch);
  gl.canvas.addEventListener('webglcontextrestored', onRestored, watch);
  return () => {
    stopWaiting();
    watch.abort();
  };
}
