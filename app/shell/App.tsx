import { CircleAlert, X } from 'lucide-react';
import { lazy, Suspense, useEffect, useRef, useState, type ReactNode } from 'react';
import { EditTools } from '../features/editing/EditTools.tsx';
import { usePicking } from '../features/editing/picking.ts';
import { FilletOverlay, Inspector } from '../features/inspector/Inspector.tsx';
import { LatticePanel } from '../features/lattice/LatticePanel.tsx';
import { PartOverlay } from '../features/lattice/part/PartFold.tsx';
import { MeasuresPanel } from '../features/measures/MeasuresPanel.tsx';
import { ScaleBar, ViewCube } from '../features/viewport/Bearings.tsx';
import { Viewport } from '../features/viewport/Viewport.tsx';
import { showDialog, useDialog } from '../state/dialogs.ts';
import { useIsPictured } from '../state/idle.ts';
import {
  dismissNotice,
  useNotice,
  useTasks,
  useWarnings,
  withdrawWarning,
  type Warning,
} from '../state/notices.ts';
import { useSelection } from '../state/selection.ts';
import { openFiles } from '../state/storage/restore.ts';
import { Button, TipProvider } from '../ui/Button.tsx';
import { Segmented } from '../ui/fields.tsx';
import { DOCK_IDS, PAGED, useMedia } from '../ui/browser.ts';
import { perform } from '../widgets/action.tsx';
import { TopBar, ViewBar } from './Bars.tsx';
import { ACTIONS, useShortcuts } from './actions.ts';
import './shell.css';

const PAGES = { left: 'Lattice', right: 'Selection' };
type Page = keyof typeof PAGES;

function turn(pages: HTMLElement | null, page: Page) {
  pages?.scrollTo({ left: page === 'left' ? 0 : pages.scrollWidth });
}

/**
 * The panels on either side of the picture. On a small screen they are two pages of one strip, which a swipe, the
 * switch above them or the Tab key turns.
 */
function Docks({ left, right }: Record<Page, ReactNode>) {
  const isPaged = useMedia(PAGED);
  const pages = useRef<HTMLDivElement>(null);
  const [page, setPage] = useState<Page>('right');

  useEffect(() => {
    if (!isPaged) return undefined;
    turn(pages.current, 'right');
    // What is picked in the picture brings up its controls. The lattice's own controls select too, and stay.
    return useSelection.subscribe(({ items }, before) => {
      const isInLattice = document.getElementById(DOCK_IDS.left)?.matches(':focus-within');
      if (items !== before.items && items.length > 0 && !isInLattice) turn(pages.current, 'right');
    });
  }, [isPaged]);

  return (
    <div className="docks">
      {isPaged && (
        <Segmented
          label="Panel"
          options={PAGES}
          value={page}
          onChange={(next) => {
            setPage(next);
            turn(pages.current, next);
          }}
        />
      )}
      <div
        ref={pages}
        className="dock-pages"
        onScroll={({ currentTarget: strip }) =>
          setPage(2 * strip.scrollLeft < strip.clientWidth ? 'left' : 'right')
        }
      >
        <div id={DOCK_IDS.left} className="dock dock-left">
          {left}
        </div>
        <div id={DOCK_IDS.right} className="dock dock-right">
          {right}
        </div>
      </div>
    </div>
  );
}

/** Files can be dropped anywhere on the page. */
function DropZone() {
  // Each element that a drag crosses is entered before the last one is left.
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = (name: 'dragenter' | 'dragleave' | 'dragover' | 'drop', then?: (data: DataTransfer) => void) =>
      window.addEventListener(
        name,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          then?.(event.dataTransfer);
        },
        { signal: listening.signal },
      );
    on('dragenter', () => setDepth((entered) => entered + 1));
    on('dragleave', () => setDepth((entered) => Math.max(entered - 1, 0)));
    on('dragover');
    on('drop', ({ files }) => {
      setDepth(0);
      showDialog(undefined);
      void openFiles([...files]);
    });
    return () => listening.abort();
  }, []);
  return depth > 0 && <div className="drop-zone">Drop to open</div>;
}

function Notice({ message, offer, onDismiss }: Omit<Warning, 'topic'> & { onDismiss: () => void }) {
  return (
    <div className="notice">
      <CircleAlert size={16} />
      <div>
        <p role="alert">{message}</p>
        {offer && <Button label={offer.label} variant="outline" small onClick={() => void perform(offer)} />}
      </div>
      <Button label="Dismiss" icon={X} iconOnly small onClick={onDismiss} />
    </div>
  );
}

function Notices() {
  const message = useNotice((notice) => notice.message);
  const warnings = useWarnings((state) => state.warnings);
  const tasks = useTasks((state) => state.tasks);
  return (
    <>
      {Object.entries(tasks).map(([id, { label, fraction, cancel }]) => (
        <div key={id} className="card task">
          <span role="status">{label}…</span>
          <progress aria-label={label} value={fraction} />
          {cancel && <Button label="Cancel" variant="outline" small onClick={cancel} />}
        </div>
      ))}
      {message && <Notice message={message} onDismiss={dismissNotice} />}
      {warnings.map(({ topic, ...warning }) => (
        <Notice key={topic} {...warning} onDismiss={() => withdrawWarning(topic)} />
      ))}
    </>
  );
}

const ShellDialog = lazy(() => import('./ShellDialog.tsx'));
const ImportDialog = lazy(() => import('../features/import/ImportDialog.tsx'));
const ExampleCards = lazy(() => import('../features/gallery/ExampleCards.tsx'));
const GizmoLayer = lazy(() => import('../features/editing/GizmoLayer.tsx'));
const ManyInspector = lazy(() => import('../features/editing/ManyInspector.tsx'));

const SCENE = (
  <>
    <PartOverlay />
    <FilletOverlay />
  </>
);
const Gizmo = () => <Suspense>{useIsPictured() && <GizmoLayer />}</Suspense>;
const GIZMO = <Gizmo />;

const Stage = () => <Viewport scene={SCENE} overlay={GIZMO} pointer={usePicking()} />;

function Dialogs() {
  const { shown, imports } = useDialog();
  return (
    <Suspense>
      {shown === 'examples' ? (
        <ExampleCards onClose={() => showDialog(undefined)} />
      ) : (
        shown && <ShellDialog name={shown} />
      )}
      {imports && <ImportDialog key={imports.key} files={imports.files} asBodies={imports.asBodies} />}
    </Suspense>
  );
}

export function App() {
  useShortcuts();
  return (
    <TipProvider>
      <TopBar />
      <main className="workspace">
        <Stage />
        <div className="dock dock-middle">
          <ViewCube />
          <ScaleBar />
          <EditTools />
          <Notices />
          <ViewBar />
        </div>
        <Docks
          left={
            <>
              <LatticePanel />
              <MeasuresPanel />
            </>
          }
          right={
            <Inspector
              many={
                <Suspense>
                  <ManyInspector />
                </Suspense>
              }
              addHub={ACTIONS.addHub}
              addStub={ACTIONS.addStub}
            />
          }
        />
      </main>
      <Dialogs />
      <DropZone />
    </TipProvider>
  );
}
