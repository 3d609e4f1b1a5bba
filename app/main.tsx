import './ui/theme.css';
import './ui/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { builder, solidWorker } from './engine/engine.ts';
import { App } from './shell/App.tsx';
import { startCloseUps } from './state/camera/close-up.ts';
import { firstPicture } from './state/idle.ts';
import { startInspector, startOutlines } from './state/selection.ts';
import { startIsolation, startSharpPicture } from './state/stand-ins.ts';
import { startProblemChecks } from './state/problems.ts';
import { startAutosave } from './state/storage/autosave.ts';
import { openFirstDesign } from './state/storage/restore.ts';
import { startTheme } from './state/theme.ts';
import { watchGestures } from './ui/gesture.ts';

// A store that follows another begins to do so here, and never by being imported.
builder.start();
startTheme();
watchGestures();
startOutlines();
startInspector();
startIsolation();
startSharpPicture();
startCloseUps();
startProblemChecks();
startAutosave();
void openFirstDesign();
// If this fails, the first edit says so.
void firstPicture.then(() => solidWorker.prepare()).catch(() => undefined);
// If the other alphabets fail to load, the system's letters stay.
void firstPicture.then(() => import('@fontsource-variable/inter/wght.css')).catch(() => undefined);

const root = document.body.appendChild(document.createElement('div'));
root.id = 'root';

createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
