/** What tells the direction and the scale of the view. */
import { Vector3, type Quaternion } from 'three';
import { addScaled, cross, type Vec3 } from '../../../src/math/vector.ts';
import { scaleBarOf, useProjection } from '../../state/camera/projection.ts';
import { useScale, useView, viewFrom } from '../../state/view.ts';

/** Half of the cube's edge, in the drawing's units. */
const HALF = 23;

const FACES: readonly { name: string; normal: Vec3; up: Vec3 }[] = [
  { name: 'Front', normal: [0, -1, 0], up: [0, 0, 1] },
  { name: 'Back', normal: [0, 1, 0], up: [0, 0, 1] },
  { name: 'Left', normal: [-1, 0, 0], up: [0, 0, 1] },
  { name: 'Right', normal: [1, 0, 0], up: [0, 0, 1] },
  { name: 'Top', normal: [0, 0, 1], up: [0, 1, 0] },
  { name: 'Bottom', normal: [0, 0, -1], up: [0, -1, 0] },
];

/** Each way across a face: an edge's strip, the middle, the other edge's strip. */
const BANDS = [
  { side: -1, start: -HALF, size: 9 },
  { side: 0, start: 9 - HALF, size: 2 * HALF - 18 },
  { side: 1, start: HALF - 9, size: 9 },
];

const AXES: Record<string, Vec3> = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

/** X right, Y down as in SVG, and Z toward the viewer. */
function onScreen(vector: Vec3, toView: Quaternion) {
  const { x, y, z } = new Vector3(...vector).applyQuaternion(toView);
  return { x, y: -y, z };
}

function Face({ name, normal, up, toView }: (typeof FACES)[number] & { toView: Quaternion }) {
  const right = cross(up, normal);
  const [n, r, u] = [normal, right, up].map((vector) => onScreen(vector, toView));
  if (n.z < 0.01) return null;
  return (
    <g transform={`matrix(${[r.x, r.y, -u.x, -u.y, HALF * n.x, HALF * n.y].join()})`}>
      <rect className="face" x={-HALF} y={-HALF} width={2 * HALF} height={2 * HALF} />
      <text fontSize={10.5}>{name}</text>
      {BANDS.flatMap((column) =>
        BANDS.map((row) => (
          <rect
            key={`${column.side} ${row.side}`}
            className="zone"
            data-face={column.side === 0 && row.side === 0 ? name : undefined}
            x={column.start}
            y={row.start}
            width={column.size}
            height={row.size}
            onClick={() => viewFrom(addScaled(addScaled(normal, right, column.side), up, -row.side))}
          />
        )),
      )}
    </g>
  );
}

/** They run along the cube's edges from its lowest corner, and the cube hides those behind it. */
function Axes({ toView, inFront }: { toView: Quaternion; inFront: boolean }) {
  const corner: Vec3 = [-HALF, -HALF, -HALF];
  const faces = Object.values(AXES).map((axis) => onScreen(axis, toView).z < -0.01);
  return Object.entries(AXES).map(([name, axis], index) => {
    const isSeen = faces.some((shown, other) => shown && other !== index);
    if (isSeen !== inFront || Math.abs(onScreen(axis, toView).z) > 0.97) return null;
    const [from, to, label] = [0, 2.3, 2.65].map((along) =>
      onScreen(addScaled(corner, axis, along * HALF), toView),
    );
    return (
      <g key={name} style={{ color: `var(--axis-${name})` }}>
        <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} />
        <text x={label.x} y={label.y} fontSize={10}>
          {name.toUpperCase()}
        </text>
      </g>
    );
  });
}

/** A click on a face, an edge or a corner looks from there. For the keyboard there is the Views menu. */
export function ViewCube() {
  const toView = useProjection((projection) => projection.toView);
  const isDrawn = useProjection((projection) => projection.size.width > 0);
  if (!isDrawn) return null;
  return (
    <svg className="view-cube" viewBox="-58 -58 116 116" aria-hidden>
      <Axes toView={toView} inFront={false} />
      {FACES.map((face) => (
        <Face key={face.name} {...face} toView={toView} />
      ))}
      <Axes toView={toView} inFront />
    </svg>
  );
}

const LONGEST_PIXELS = 110;

export function ScaleBar() {
  const pixels = useScale((scale) => scale.pixels);
  const orthographic = useView((view) => view.orthographic);
  if (!pixels || !Number.isFinite(pixels)) return null;
  const { width, label } = scaleBarOf(pixels, LONGEST_PIXELS, orthographic);
  return (
    <div className="scale-bar" role="img" aria-label={`Scale: ${label}`} style={{ width }}>
      {label}
    </div>
  );
}
