import { Canvas } from '@react-three/fiber';
import { useState, useEffect, type KeyboardEvent, type HTMLAttributes, type ReactNode } from 'react';
import { WebGLRenderer } from 'three';
import { surfaceRef } from '../../state/camera/pose.ts';
import { useAlone, useModel } from '../../state/model.ts';
import { useSharp } from '../../state/sharp.ts';
import { moveCamera } from '../../state/view.ts';
import { Button } from '../../ui/Button.tsx';
import { hasWebGL2 } from '../../ui/media.ts';
import { ARROWS } from '../../ui/turn.ts';
import { Cameras } from './Cameras.tsx';
import { useLook } from './look.ts';
import { NoPicture, PictureBoundary } from './NoPicture.tsx';
import { forgetLosses, useQuality, useRecovery, explainQuality } from './recovery.ts';
import { StubLabels } from './StubLabels.tsx';
import { Surface } from './Surface.tsx';
import './viewport.css';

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

/** What other features add to the picture. */
interface ViewportProps {
  /** Objects of three, drawn with the lattice. */
  scene: ReactNode;
  /** Elements of the page, laid over it. */
  overlay: ReactNode;
  /** For the element that holds the canvas. */
  pointer: HTMLAttributes<HTMLElement>;
}

function Picture({ scene, pointer }: Omit<ViewportProps, 'overlay'>) {
  const canvas = useRecovery((state) => state.canvas);
  return (
    <div
      className="picture"
      role="application"
      aria-label="The lattice, in three dimensions. Arrow keys turn it."
      tabIndex={0}
      onKeyDown={steer}
      {...pointer}
    >
      <Canvas key={canvas} frameloop="demand" flat gl={opaqueRenderer}>
        <Cameras />
        <Lattice />
        {scene}
      </Canvas>
    </div>
  );
}

function PictureOrReason({ overlay, ...picture }: ViewportProps) {
  useEffect(explainQuality, []);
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
      <Picture {...picture} />
      <StubLabels />
      {overlay}
    </PictureBoundary>
  );
}

export const Viewport = (props: ViewportProps) => (
  <div className="viewport">
    <PictureOrReason {...props} />
  </div>
);
