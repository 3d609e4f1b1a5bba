import { useEffect, useRef, type KeyboardEvent, type PointerEvent } from 'react';
import { Thread } from '../../engine/thread.ts';
import type { Sketch } from '../../engine/workers/sketch.ts';
import type { SketchApi } from '../../engine/workers/sketch.worker.ts';
import { FIRST_TURN, turned } from '../../ui/turn.ts';

/** Twice the size on the page, which smooths the edges. */
const [WIDTH, HEIGHT] = [1000, 840];
const RADIANS_PER_PIXEL = 0.01;
const STEP = Math.PI / 12;
const ARROWS: Partial<Record<string, [right: number, down: number]>> = {
  ArrowLeft: [-STEP, 0],
  ArrowRight: [STEP, 0],
  ArrowUp: [0, -STEP],
  ArrowDown: [0, STEP],
};

/** Paints one picture at a time, so a drag skips to its newest turn. */
function startPainter(canvas: HTMLCanvasElement) {
  const thread = new Thread<SketchApi>(
    new Worker(new URL('../../engine/workers/sketch.worker.ts', import.meta.url), { type: 'module' }),
  );
  let [turn, isBehind] = [FIRST_TURN, false];
  let unsent: Sketch | undefined;

  async function catchUp() {
    isBehind = true;
    while (isBehind && thread.isIdle) {
      const sketch = unsent;
      [unsent, isBehind] = [undefined, false];
      const picture = await thread
        .call((api) => api.paint(sketch, turn, WIDTH, HEIGHT))
        .catch(() => undefined);
      if (picture) canvas.getContext('2d')?.putImageData(picture, 0, 0);
    }
  }

  return {
    show(sketch: Sketch) {
      unsent = sketch;
      void catchUp();
    },
    turn(right: number, down: number) {
      turn = turned(turn, right, down);
      void catchUp();
    },
    stop: () => thread.stop(),
  };
}

export function SketchView({ sketch }: { sketch: Sketch }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useRef<ReturnType<typeof startPainter>>(null);
  const pointer = useRef([0, 0]);

  useEffect(() => {
    painter.current = canvas.current && startPainter(canvas.current);
    return painter.current?.stop;
  }, []);
  useEffect(() => painter.current?.show(sketch), [sketch]);

  function follow({ clientX, clientY, currentTarget, pointerId }: PointerEvent) {
    const [x, y] = pointer.current;
    if (currentTarget.hasPointerCapture(pointerId))
      painter.current?.turn(RADIANS_PER_PIXEL * (clientX - x), RADIANS_PER_PIXEL * (clientY - y));
    pointer.current = [clientX, clientY];
  }

  function steer(event: KeyboardEvent) {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    painter.current?.turn(...arrow);
  }

  return (
    <canvas
      ref={canvas}
      width={WIDTH}
      height={HEIGHT}
      role="application"
      aria-label="A preview, without fillets. Arrow keys turn it."
      tabIndex={0}
      onPointerDown={(event) => {
        follow(event);
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={follow}
      onKeyDown={steer}
    />
  );
}
