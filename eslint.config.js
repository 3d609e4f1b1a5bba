import { readdirSync } from 'node:fs';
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

/** The folders of app/, likewise. No feature imports another. */
const APP_LAYERS = ['ui', 'engine', 'state', 'widgets', 'features', 'shell'];
const FEATURES = readdirSync(new URL('app/features', import.meta.url));

const NO_CLI = { regex: '/src/cli/', message: 'The app runs in a browser.' };
const NO_APP = { regex: '^(\\.\\./)+app/', message: 'src/ does not depend on the app.' };
const NO_REACT = { regex: '^(react($|[-/])|@react-three/|zustand)', message: 'React belongs in app/.' };
const NO_NODE = { regex: '^node:', message: 'Only the command line may assume Node.' };
const NO_THREE = { regex: '^three($|/)', message: 'three belongs in src/render/ and app/.' };
const NO_PACKAGES = { regex: '^[^.]', message: 'The geometry has no dependencies.' };
const NO_ENTRY = { regex: '^\\.\\./index\\.ts$', message: 'Import the module itself, not the entry point.' };
const NO_COMLINK = { regex: '^comlink$', message: 'Only app/engine/ talks to workers.' };
const NO_WIRING = {
  selector:
    "Program > :matches(ExpressionStatement[expression.callee.name!='expose'], ForOfStatement, IfStatement)",
  message: 'Importing a module starts nothing. Export a function, and call it from main.tsx or an effect.',
};

const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const laterLayers = (layers, layer) =>
  layers.slice(layers.indexOf(layer) + 1).map((later) => ({
    regex: `^(\\.\\./)+${later}/`,
    message: `The order of the layers is ${layers.join(' < ')}.`,
  }));

const layerRules = LAYERS.map((layer) =>
  forbid(
    [`src/${layer}/**/*.{ts,tsx}`],
    [
      ...laterLayers(LAYERS, layer),
      NO_APP,
      NO_REACT,
      ...(layer === 'cli' ? [] : [NO_NODE, NO_ENTRY]),
      ...(layer === 'render' ? [] : [NO_THREE]),
      ...(['math', 'hub'].includes(layer) ? [NO_PACKAGES] : []),
    ],
  ),
);

/** `import()` is held to the same patterns, which no-restricted-imports does not see. */
function appRules(folder, patterns) {
  const { files, rules } = forbid([`app/${folder}/**/*.{ts,tsx}`], [NO_NODE, NO_CLI, ...patterns]);
  const onDemand = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
    message,
  }));
  return { files, rules: { ...rules, 'no-restricted-syntax': ['error', NO_WIRING, ...onDemand] } };
}

const appLayerRules = APP_LAYERS.map((layer) =>
  appRules(layer, [...laterLayers(APP_LAYERS, layer), ...(layer === 'engine' ? [] : [NO_COMLINK])]),
);

const featureRules = FEATURES.map((feature) =>
  appRules(`features/${feature}`, [
    ...laterLayers(APP_LAYERS, 'features'),
    NO_COMLINK,
    {
      regex: `^(\\.\\./)+(features/)?(${FEATURES.filter((other) => other !== feature).join('|')})/`,
      message: 'No feature imports another. Move what they share down, or let the shell pass it in.',
    },
  ]),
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
  forbid(['app/**/*.{ts,tsx}'], [NO_NODE, NO_CLI]),
  appLayerRules,
  featureRules,
);
