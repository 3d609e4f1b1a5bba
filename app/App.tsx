import { useShortcuts } from './actions/shortcuts.ts';
import { TipProvider } from './controls/Tip.tsx';
import { Inspector } from './panels/inspector/Inspector.tsx';
import { LatticePanel } from './panels/lattice/LatticePanel.tsx';
import { Notices } from './shell/Notices.tsx';
import { TopBar } from './shell/TopBar.tsx';
import { ViewBar } from './shell/ViewBar.tsx';
import { Viewport } from './viewport/Viewport.tsx';
import './shell/shell.css';

export function App() {
  useShortcuts();
  return (
    <TipProvider>
      <TopBar />
      <main className="workspace">
        <Viewport />
        <div className="dock dock-left">
          <LatticePanel />
        </div>
        <div className="dock dock-middle">
          <Notices />
          <ViewBar />
        </div>
        <div className="dock dock-right">
          <Inspector />
        </div>
      </main>
    </TipProvider>
  );
}
