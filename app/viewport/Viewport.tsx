import { Canvas } from '@react-three/fiber';
import { useState, type KeyboardEvent } from 'react';
import { WebGLRenderer } from 'three';
import { Button } from '../controls/Button.tsx';
import { useSharp } from '../display/sharp.ts';
import { Gizmo } from '../editing/Gizmo.tsx';
import { FilletOverlay } from '../panels/fillets/FilletOverlay.tsx';
import { PartOverlay } from '../panels/part/PartOverlay.tsx';
import { useAlone, useModel } from '../state/model.ts';
import { moveCamera } from '../state/view.ts';
import { Cameras } from './Cameras.tsx';
import { surfaceRef } from './handles.ts';
import { useLook } from './look.ts';
import { hasWebGL2, NoPicture, PictureBoundary } from './NoPicture.tsx';
import { usePicking } from './picking.ts';
import { forgetLosses, useQuality, useRecovery } from './recovery.ts';
import { StubLabels } from './StubLabels.tsx';
import { Surface } from './Surface.tsx';
import './viewport.css';

const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const TURN = Math.PI / 12;
const SHIFT = 0.08;

/** The lattice moves the way of the arrow, as under a drag. */
function steer(event: KeyboardEvent) {
  const arrow = ARROWS[event.key];
  if (!arrow || event.altKey || event.metaKey) return;
  event.preventDefault();
  const [x, y] = arrow;
  moveCamera(event.shiftKey ? { shift: [-SHIFT * x, -SHIFT * y] } : { turn: [-TURN * x, -TURN * y] });
}

/**
 * A canvas that keeps its picture, so that an edit redraws only what it changed. It is also opaque: three by itself asks
 * for alpha, which the browser must then blend over the page in every frame.
 */
function opaqueRenderer({ canvas }: { canvas: unknown }): WebGLRenderer {
  const element = canvas as HTMLCanvasElement;
  const context = element.getContext('webgl2', {
    alpha: false,
    antialias: false,
    preserveDrawingBuffer: true,
    powerPreference: 'high-performance',
  });
  return Object.assign(new WebGLRenderer({ canvas: element, context: context ?? undefined }), {
    autoClear: false,
  });
}

function Lattice() {
  const whole = useModel((state) => state.model?.packed);
  const alone = useAlone((state) => state.alone?.packed);
  const packed = useSharp((state) => state.packed) ?? alone ?? whole;
  const look = useLook();
  const quality = useQuality();
  return packed && quality > 0 ? (
    <Surface ref={surfaceRef} solid={packed} look={look} quality={quality} />
  ) : null;
}

function Picture() {
  const canvas = useRecovery((state) => state.canvas);
  return (
    <div
      className="picture"
      role="application"
      aria-label="The lattice, in three dimensions. Arrow keys turn it."
      tabIndex={0}
      onKeyDown={steer}
      {...usePicking()}
    >
      <Canvas key={canvas} frameloop="demand" flat gl={opaqueRenderer}>
        <Cameras />
        <Lattice />
        <PartOverlay />
        <FilletOverlay />
      </Canvas>
    </div>
  );
}

function PictureOrReason() {
  const [canDraw] = useState(hasWebGL2);
  const isPaused = useQuality() === 0;
  const refusal = useRecovery((state) => state.refusal);
  if (!canDraw) {
    return (
      <NoPicture title="This browser offers no WebGL2">
        Quador needs it to draw the lattice. Turn on graphics acceleration in the browser’s settings, or use a
        current Chrome, Edge, Firefox or Safari.
      </NoPicture>
    );
  }
  if (isPaused) {
    return (
      <NoPicture
        title="Drawing is paused"
        action={<Button label="Draw again" variant="outline" onClick={forgetLosses} />}
      >
        The graphics card was reset several times. A smaller lattice or window asks less of it.
      </NoPicture>
    );
  }
  if (refusal) {
    const retry = () => useRecovery.setState({ refusal: undefined });
    return (
      <NoPicture
        title="The lattice could not be drawn"
        action={<Button label="Try again" variant="outline" onClick={retry} />}
      >
        {refusal} A newer driver or another browser may accept it.
      </NoPicture>
    );
  }
  return (
    <PictureBoundary>
      <Picture />
      <StubLabels />
      <Gizmo />
    </PictureBoundary>
  );
}

export const Viewport = () => (
  <div className="viewport">
    <PictureOrReason />
  </div>
);
