import { Vector3 } from 'three';
import { useProjection } from './projection.ts';

const AXES = { x: new Vector3(1, 0, 0), y: new Vector3(0, 1, 0), z: new Vector3(0, 0, 1) };

export function AxisTriad() {
  const toView = useProjection((projection) => projection.toView);
  return (
    <svg className="axis-triad" viewBox="-36 -36 72 72" aria-hidden>
      {Object.entries(AXES).map(([name, axis]) => {
        const { x, y } = axis.clone().applyQuaternion(toView);
        return (
          <g key={name} style={{ color: `var(--axis-${name})` }}>
            <line x2={20 * x} y2={-20 * y} />
            <text x={28 * x} y={-28 * y}>
              {name.toUpperCase()}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
