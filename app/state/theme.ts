import { create } from 'zustand';
import { slot } from './storage/local.ts';
import { useView } from './view.ts';

export const THEMES = { system: 'As the system', light: 'Light', dark: 'Dark' } as const;

export type ThemeChoice = keyof typeof THEMES;

const stored = slot('localStorage', 'quador.theme');
const systemIsDark = window.matchMedia('(prefers-color-scheme: dark)');

export const useTheme = create<{ choice: ThemeChoice }>(() => ({ choice: 'system' }));

function apply() {
  const { choice } = useTheme.getState();
  const theme = choice !== 'system' ? choice : systemIsDark.matches ? 'dark' : 'light';
  document.documentElement.dataset.theme = theme;
  useView.setState({ theme });
}

export function chooseTheme(name: string | undefined) {
  const choice = name === 'light' || name === 'dark' ? name : 'system';
  stored.write(choice === 'system' ? undefined : choice);
  useTheme.setState({ choice });
  apply();
}

export function startTheme() {
  chooseTheme(stored.read());
  systemIsDark.addEventListener('change', apply);
}
