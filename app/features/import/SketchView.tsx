import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent } from 'react';
import type { Sketch } from '../../engine/workers/sketch.ts';
import { hasWebGL2 } from '../../ui/media.ts';
import { FIRST_TURN, turned, ARROWS } from '../../ui/turn.ts';
import { sketchPainter } from './sketch-scene.ts';

/** Twice the size on the page, which smooths the edges. */
const [WIDTH, HEIGHT] = [1000, 840];
const RADIANS_PER_PIXEL = 0.01;
const STEP = Math.PI / 12;

export function SketchView({ sketch }: { sketch: Sketch }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useRef<ReturnType<typeof sketchPainter>>(null);
  const pointer = useRef([0, 0]);
  const [turn, setTurn] = useState(FIRST_TURN);
  const [canDraw] = useState(hasWebGL2);
  const turnBy = (right: number, down: number) => setTurn((before) => turned(before, right, down));

  useEffect(() => {
    painter.current = canvas.current && sketchPainter(sketch, canvas.current);
    return painter.current?.dispose;
  }, [sketch]);
  useEffect(() => painter.current?.paint(turn), [sketch, turn]);

  function follow({ clientX, clientY, currentTarget, pointerId }: PointerEvent) {
    const [x, y] = pointer.current;
    if (currentTarget.hasPointerCapture(pointerId))
      turnBy(RADIANS_PER_PIXEL * (clientX - x), RADIANS_PER_PIXEL * (clientY - y));
    pointer.current = [clientX, clientY];
  }

  function steer(event: KeyboardEvent) {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    turnBy(STEP * arrow[0], -STEP * arrow[1]);
  }

  if (!canDraw) return <p className="hint">The preview needs WebGL2.</p>;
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
