import { Canvas, useThree, type RootState } from '@react-three/fiber';
import { MonitorX } from 'lucide-react';
import {
  Component,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useState,
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactNode,
  type Ref,
} from 'react';
import { Vector3, WebGLRenderer } from 'three';
import type { Highlight, Look } from '../../../src/render/look.ts';
import type { PackedSolid } from '../../../src/render/pack.ts';
import { SurfaceRenderer, type SurfaceHost } from '../../../src/render/surface-renderer.ts';
import type { HubOutline } from '../../engine/workers/edit-queries.ts';
import { surfaceRef, type SurfaceHandle } from '../../state/camera/camera-rig.ts';
import { useAppearance } from '../../state/display.ts';
import { endWaitForPicture } from '../../state/idle.ts';
import { useAlone, useMended, useModel } from '../../state/model.ts';
import { messageOf, showTask, warn } from '../../state/notices.ts';
import { stubsOf, useOutlines, useReportedOutlines, useSelection, type Item } from '../../state/selection.ts';
import { useSharp } from '../../state/stand-ins.ts';
import { moveCamera } from '../../state/view.ts';
import { Button } from '../../ui/Button.tsx';
import { hasWebGL2 } from '../../ui/browser.ts';
import { ARROWS } from '../../ui/turn.ts';
import { Cameras } from './Cameras.tsx';
import { StubLabels } from './StubLabels.tsx';
import { explainQuality, forgetLosses, useQuality, useRecovery, watchContext } from './recovery.ts';
import './viewport.css';

interface SurfaceProps {
  solid: PackedSolid;
  look: Look;
  /** From 0 to 1. */
  quality: number;
  ref?: Ref<SurfaceHandle>;
}

function hostOf(getState: () => RootState): SurfaceHost {
  let compiling: ReturnType<typeof showTask> | undefined;
  const setBusy = (busy: boolean) => getState().gl.domElement.setAttribute('aria-busy', String(busy));
  return {
    requestFrame: () => getState().invalidate(),
    target() {
      const { controls } = getState();
      const target = controls && 'target' in controls ? controls.target : undefined;
      return target instanceof Vector3 ? target.toArray() : undefined;
    },
    onBusy(busy) {
      setBusy(busy);
      getState().gl.domElement.dataset.drawn = '';
      // After the frame that is being drawn.
      window.setTimeout(endWaitForPicture);
    },
    onCompiling(isCompiling) {
      compiling?.end();
      compiling = isCompiling ? showTask('Compiling shaders') : undefined;
      if (isCompiling) setBusy(true);
    },
    onFailure(error, lost) {
      if (lost === 'picture') return useRecovery.setState({ refusal: messageOf(error) });
      warn({ topic: 'shadows', message: `${messageOf(error)} The lattice is drawn without shadows.` });
    },
  };
}

/** The backdrop and the lattice, seen by the canvas's default camera. */
function Surface({ solid, look, quality, ref }: SurfaceProps) {
  const gl = useThree((state) => state.gl);
  const getState = useThree((state) => state.get);

  const surface = useMemo(() => new SurfaceRenderer(gl, hostOf(getState)), [gl, getState]);

  useLayoutEffect(() => surface.show(solid, look, quality), [surface, solid, look, quality]);

  useEffect(() => {
    const stopWatching = watchContext(gl.getContext(), surface);
    return () => {
      stopWatching();
      surface.dispose();
    };
  }, [gl, surface]);

  useImperativeHandle(
    ref,
    () => ({ screenshot: (options) => surface.screenshot(getState().camera, options) }),
    [surface, getState],
  );

  return <primitive object={surface.mesh} />;
}

/** Undefined for an item that the solid no longer has. */
function highlightOf(item: Item, hubs: ReadonlyMap<string, HubOutline>): Highlight | undefined {
  const hub = hubs.get(item.hub);
  if (!hub) return undefined;
  const [first, second] = stubsOf(item).map((id) => hub.stubs.find((stub) => stub.toward === id)?.farCenter);
  if (item.kind === 'foot' && hub.footNormal)
    return { kind: 'foot', center: hub.center, normal: hub.footNormal };
  if (item.kind === 'hub' || item.kind === 'foot') return { kind: 'hub', center: hub.center };
  if (item.kind === 'beam') return first && { kind: 'beam', from: hub.center, to: first };
  return first && second && { kind: 'fillet', center: hub.center, toward: [first, second] };
}

/** The view's settings and the selection, in the renderer's terms. */
function useLook(): Look {
  const appearance = useAppearance();
  const { items, hovered } = useSelection();
  const reports = useReportedOutlines();
  const outlines = useOutlines((state) => state.hubs);
  // Reports come with the picture and outlines just after it, so a report goes first.
  const hubs = useMemo(
    () => new Map([...outlines, ...reports.map((hub) => [hub.id, hub] as const)]),
    [outlines, reports],
  );
  return useMemo(
    () => ({
      ...appearance,
      selected: items.flatMap((item) => highlightOf(item, hubs) ?? []),
      hovered: hovered && highlightOf(hovered, hubs),
    }),
    [appearance, items, hovered, hubs],
  );
}

interface NoPictureProps {
  title: string;
  children: ReactNode;
  action?: ReactNode;
}

function NoPicture({ title, children, action }: NoPictureProps) {
  useEffect(endWaitForPicture, []);
  return (
    <div className="no-picture" role="alert">
      <MonitorX size={28} />
      <h2>{title}</h2>
      <p>{children}</p>
      <p>You can still open, edit and save designs.</p>
      {action}
    </div>
  );
}

/** Keeps the panels, and so the user's work, when the picture fails. */
class PictureBoundary extends Component<{ children: ReactNode }, { cause?: string }> {
  override state: { cause?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { cause: messageOf(error) };
  }

  private unsubscribe?: () => void;

  /** The next model may be one that the GPU can hold. */
  override componentDidMount() {
    this.unsubscribe = useModel.subscribe(() => {
      if (this.state.cause !== undefined) this.setState({ cause: undefined });
    });
  }

  override componentWillUnmount() {
    this.unsubscribe?.();
  }

  override render() {
    const { cause } = this.state;
    return cause === undefined ? (
      this.props.children
    ) : (
      <NoPicture title="The lattice could not be drawn">{cause}</NoPicture>
    );
  }
}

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
  const sharp = useSharp((state) => state.packed);
  const packed = useMended((state) => state.mended?.packed) ?? sharp ?? alone ?? whole;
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
