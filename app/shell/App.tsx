import { lazy, Suspense } from 'react';
import { EditTools } from '../features/editing/EditTools.tsx';
import { usePicking } from '../features/editing/picking.ts';
import { FilletOverlay } from '../features/inspector/fillets/FilletOverlay.tsx';
import { Inspector } from '../features/inspector/Inspector.tsx';
import { LatticePanel } from '../features/lattice/LatticePanel.tsx';
import { PartOverlay } from '../features/lattice/part/PartOverlay.tsx';
import { MeasuresPanel } from '../features/measures/MeasuresPanel.tsx';
import { ScaleBar } from '../features/viewport/ScaleBar.tsx';
import { ViewCube } from '../features/viewport/ViewCube.tsx';
import { Viewport } from '../features/viewport/Viewport.tsx';
import { useDialog, showDialog } from '../state/dialogs.ts';
import { TipProvider } from '../ui/Tip.tsx';
import { ACTIONS } from './actions.ts';
import { Docks } from './Docks.tsx';
import { DropZone } from './DropZone.tsx';
import { Notices } from './Notices.tsx';
import { useShortcuts } from './shortcuts.ts';
import { TopBar } from './TopBar.tsx';
import { ViewBar } from './ViewBar.tsx';
import './shell.css';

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
const GIZMO = (
  <Suspense>
    <GizmoLayer />
  </Suspense>
);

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
      {imports && <ImportDialog key={imports.key} files={imports.files} />}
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
