import { lazy, Suspense } from 'react';
import { useShortcuts } from './actions/shortcuts.ts';
import { TipProvider } from './controls/Tip.tsx';
import { EditTools } from './editing/EditTools.tsx';
import { GalleryDialog } from './gallery/Gallery.tsx';
import { MeasuresPanel } from './measures/MeasuresPanel.tsx';
import { Inspector } from './panels/inspector/Inspector.tsx';
import { LatticePanel } from './panels/lattice/LatticePanel.tsx';
import { Docks } from './shell/Docks.tsx';
import { DropZone } from './shell/DropZone.tsx';
import { Notices } from './shell/Notices.tsx';
import { TopBar } from './shell/TopBar.tsx';
import { ViewBar } from './shell/ViewBar.tsx';
import { useDialog } from './state/dialogs.ts';
import { ScaleBar } from './viewport/ScaleBar.tsx';
import { ViewCube } from './viewport/ViewCube.tsx';
import { Viewport } from './viewport/Viewport.tsx';
import './shell/shell.css';

const ShellDialog = lazy(() => import('./shell/dialogs/ShellDialog.tsx'));
const ImportDialog = lazy(() => import('./import/ImportDialog.tsx'));

function Dialogs() {
  const { shown, imports } = useDialog();
  return (
    <Suspense>
      {shown && <ShellDialog name={shown} />}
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
        <Viewport />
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
          right={<Inspector />}
        />
      </main>
      <GalleryDialog />
      <Dialogs />
      <DropZone />
    </TipProvider>
  );
}
