import type { Vec3 } from '../../../src/math/vector.ts';
import { pixelOf, useProjection } from '../../state/camera/projection.ts';
import { useCutAway } from '../../state/display.ts';
import { useDocument } from '../../state/document.ts';
import { useModel } from '../../state/model.ts';
import { useOutlines } from '../../state/selection.ts';
import { useDrag, type Drag } from './drags.ts';
import { MoveHandles, StubHandles } from './Handles.tsx';
import { movedHubs, useSelected } from './selected.ts';
import { useTools } from './tools.ts';
import './editing.css';

/** The line back to where the drag began, and its figures. */
function ReadOut({ drag: { from, step, refusal } }: { drag: Drag }) {
  const projection = useProjection();
  const [start, now] = [pixelOf(projection, from), step && pixelOf(projection, step.point)];
  if (!start || !now) return null;
  return (
    <>
      <svg className="gizmo" aria-hidden>
        <path className="drag-trail" d={`M${start.join(' ')}L${now.join(' ')}`} />
      </svg>
      <output className="read-out" data-refused={refusal !== undefined} style={{ left: now[0], top: now[1] }}>
        {step?.text}
        <small>{refusal ?? 'Alt: no snapping · Esc: cancel'}</small>
      </output>
    </>
  );
}

function SelectionHandles() {
  const selected = useSelected();
  const { hubs, beams, fillets } = selected;
  const isOne = hubs.length + beams.length + fillets.length === 1;
  const beam = isOne ? beams.at(0) : undefined;
  const outlines = useOutlines((state) => state.hubs);
  const [firstHub] = outlines.values();
  const hub = isOne ? firstHub : undefined;
  const moved = movedHubs(selected);
  const isCutAway = useCutAway();
  // A handle that is dragged across the section stays in the hand.
  const isDragging = useDrag((state) => state.drag !== undefined);
  const shows = (center: Vec3, radius: number) => isDragging || !isCutAway(center, radius);
  const showsMoved = [...moved].some(([id, center]) => shows(center, outlines.get(id)?.radius ?? 0));
  // Pulling at an end that other beams share bends them all, so that takes selecting the stub first.
  const stubs = hub?.stubs
    .filter((stub) => stub.farValence === 1 || stub === beam?.stub)
    .filter((stub) => shows(stub.farCenter, stub.farRadius));
  return (
    <>
      {!beam && showsMoved && <MoveHandles hubs={moved} />}
      {hub &&
        stubs?.map((stub) => (
          <StubHandles key={stub.toward} hub={hub} stub={stub} selected={stub === beam?.stub} />
        ))}
    </>
  );
}

/** For the pointer alone: the keyboard has the nudges and the inspector's fields. */
export default function GizmoLayer() {
  const { box, mode, showsHandles } = useTools();
  const drag = useDrag((state) => state.drag);
  const lattice = useDocument((document) => document.design.lattice);
  const built = useModel((state) => state.model?.design.lattice);
  return (
    <div className="overlay">
      <svg className="gizmo" aria-hidden data-dragging={drag !== undefined} data-stale={lattice !== built}>
        {showsHandles && mode === 'select' && !box && <SelectionHandles />}
        {box && (
          <path
            className="selection-box"
            d={`M${box[0].join(' ')}H${box[1][0]}V${box[1][1]}H${box[0][0]}Z`}
          />
        )}
      </svg>
      {drag && <ReadOut drag={drag} />}
    </div>
  );
}
