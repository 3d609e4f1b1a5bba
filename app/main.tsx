import '@fontsource-variable/inter/wght.css';
import './styles/theme.css';
import './styles/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { openDesign } from './state/open.ts';
import { STARTER } from './state/starter.ts';

void openDesign(STARTER);

const root = document.body.appendChild(document.createElement('div'));
root.id = 'root';

createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
