import './styles/theme.css';
import './styles/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { builder } from './engine/engine.ts';
import { firstPicture } from './state/first-picture.ts';
import { watchGestures } from './state/gesture.ts';
import { startTheme } from './state/theme.ts';
import { startAutosave } from './storage/autosave.ts';
import { openFirstDesign } from './storage/restore.ts';

builder.start();
startTheme();
watchGestures();
startAutosave();
void openFirstDesign();
// If the other alphabets fail to load, the system's letters stay.
void firstPicture.then(() => import('@fontsource-variable/inter/wght.css')).catch(() => undefined);

const root = document.body.appendChild(document.createElement('div'));
root.id = 'root';

createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
