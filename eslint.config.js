import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/. Each imports only from those before it, and none imports from app/. */
const LAYERS = [
  'math',
  'hub',
  'design',
  'lattice',
  'solid',
  'brep',
  'measure',
  'mesh',
  'slice',
  'formats',
  'render',
  'cli',
];

const NO_APP = { regex: '^(\\.\\./)+app/', message: 'src/ does not depend on the app.' };
const NO_REACT = { regex: '^(react($|[-/])|@react-three/|zustand)', message: 'React belongs in app/.' };
const NO_NODE = { regex: '^node:', message: 'Only the command line may assume Node.' };
const NO_THREE = { regex: '^three($|/)', message: 'three belongs in src/render/ and app/.' };
const NO_PACKAGES = { regex: '^[^.]', message: 'The geometry has no dependencies.' };
const NO_ENTRY = { regex: '^\\.\\./index\\.ts$', message: 'Import the module itself, not the entry point.' };

const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const layerRules = LAYERS.map((layer, index) =>
  forbid(
    [`src/${layer}/**/*.{ts,tsx}`],
    [
      ...LAYERS.slice(index + 1).map((later) => ({
        regex: `^(\\.\\./)+${later}/`,
        message: `The order of the layers is ${LAYERS.join(' < ')}.`,
      })),
      NO_APP,
      NO_REACT,
      NO_ENTRY,
      ...(layer === 'cli' ? [] : [NO_NODE]),
      ...(layer === 'render' ? [] : [NO_THREE]),
      ...(['math', 'hub'].includes(layer) ? [NO_PACKAGES] : []),
    ],
  ),
);

export default defineConfig(
  globalIgnores(['dist', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['app/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  layerRules,
  forbid(['src/*.ts'], [NO_APP, NO_REACT, NO_NODE, NO_THREE]),
  forbid(['app/**/*.{ts,tsx}'], [NO_NODE, { regex: '/src/cli/', message: 'The app runs in a browser.' }]),
);
