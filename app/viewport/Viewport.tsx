import { Canvas } from '@react-three/fiber';
import { useState } from 'react';
import { useModel } from '../state/model.ts';
import { AxisTriad } from './AxisTriad.tsx';
import { Cameras } from './Cameras.tsx';
import { surfaceRef } from './handles.ts';
import { useLook } from './look.ts';
import { hasWebGL2, NoPicture, PictureBoundary } from './NoPicture.tsx';
import { usePicking } from './picking.ts';
import { StubLabels } from './StubLabels.tsx';
import { Surface } from './Surface.tsx';
import './viewport.css';

function Lattice() {
  const packed = useModel((state) => state.model?.packed);
  const look = useLook();
  return packed ? <Surface ref={surfaceRef} solid={packed} look={look} /> : null;
}

function Picture() {
  return (
    <div className="picture" role="img" aria-label="The lattice, in three dimensions" {...usePicking()}>
      <Canvas frameloop="demand" flat gl={{ antialias: false }}>
        <Cameras />
        <Lattice />
      </Canvas>
    </div>
  );
}

export function Viewport() {
  const [canDraw] = useState(hasWebGL2);
  return (
    <div className="viewport">
      {canDraw ? (
        <PictureBoundary>
          <Picture />
          <StubLabels />
          <AxisTriad />
        </PictureBoundary>
      ) : (
        <NoPicture title="This browser offers no WebGL2">
          Quador needs it to draw the lattice. Turn on graphics acceleration in the browser’s settings, or use
          a current Chrome, Edge, Firefox or Safari.
        </NoPicture>
      )}
    </div>
  );
}
