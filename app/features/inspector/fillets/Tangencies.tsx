/** Draws the selected hub's conics of tangency, and the trimming planes of one of its pairs. */
import { Line } from '@react-three/drei';
import { useThree } from '@react-three/fiber';
import { useEffect, useState } from 'react';
import { DoubleSide } from 'three';
import type { Vec3 } from '../../../../src/math/vector.ts';
import type { TrimmingPlane } from '../../../../src/solid/tangencies.ts';
import { solidWorker } from '../../../engine/engine.ts';
import { useReports, useSelection } from '../../../state/selection.ts';
import { selectedPair } from './scoped-beta.ts';

const COLORS = { G: '#12a08f', E: '#d6336c', conic: '#1b2233' };

type Drawing = Awaited<ReturnType<typeof solidWorker.tangencies>>;

interface CurvesProps {
  curves: readonly (readonly Vec3[])[];
  color: string;
  width: number;
  /** Also draws, faintly, what the solid hides. */
  seeThrough?: boolean;
}

function Curves({ curves, color, width, seeThrough }: CurvesProps) {
  const points = curves.flatMap((curve) => curve.slice(1).flatMap((point, i) => [curve[i], point]));
  if (points.length === 0) return null;
  const line = { points, color, segments: true, transparent: true, depthWrite: false };
  return (
    <>
      <Line {...line} lineWidth={width} />
      {seeThrough && <Line {...line} lineWidth={1} opacity={0.35} depthTest={false} />}
    </>
  );
}

function Sheet({ plane: { letter, corners, conic } }: { plane: TrimmingPlane }) {
  return (
    <>
      <mesh>
        <bufferGeometry key={corners.join()}>
          <bufferAttribute
            attach="attributes-position"
            args={[Float32Array.from([0, 1, 2, 0, 2, 3].flatMap((i) => corners[i])), 3]}
          />
        </bufferGeometry>
        <meshBasicMaterial
          color={COLORS[letter]}
          side={DoubleSide}
          transparent
          opacity={0.22}
          depthWrite={false}
        />
      </mesh>
      <Curves curves={[[...corners, corners[0]]]} color={COLORS[letter]} width={1} seeThrough />
      <Curves curves={conic} color={COLORS[letter]} width={3} seeThrough />
    </>
  );
}

export default function Tangencies() {
  const hub = useReports((reports) => reports.hubs.at(0));
  const items = useSelection((selection) => selection.items);
  const invalidate = useThree((state) => state.invalidate);
  const [drawing, setDrawing] = useState<Drawing>();
  const pair = hub && (selectedPair(hub, items) ?? hub.pairs.find(({ shows }) => shows !== 'nothing'));

  useEffect(() => {
    // Answers come in the order of the questions, so the newest is drawn last.
    if (hub) solidWorker.tangencies(hub.id, pair).then(setDrawing, () => setDrawing(undefined));
  }, [hub, pair]);

  // Frames are drawn on demand, and taking the curves away asks for none.
  useEffect(() => () => invalidate(), [invalidate, hub]);

  if (!hub || !drawing) return null;
  return (
    <group position={drawing.center}>
      <Curves curves={drawing.conics} color={COLORS.conic} width={1.25} />
      {drawing.planes.map((plane, index) => (
        <Sheet key={index} plane={plane} />
      ))}
    </group>
  );
}
