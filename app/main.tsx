import '@fontsource-variable/inter/wght.css';
import './styles/theme.css';
import './styles/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { watchGestures } from './state/gesture.ts';
import { startTheme } from './state/theme.ts';
import { startAutosave } from './storage/autosave.ts';
import { openFirstDesign } from './storage/restore.ts';

startTheme();
watchGestures();
startAutosave();
void openFirstDesign();

const root = document.body.appendChild(document.createElement('div'));
root.id = 'root';

createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
