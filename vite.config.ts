import react from '@vitejs/plugin-react';
import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';

/** The classes of three that the app writes as JSX elements. */
const ELEMENTS = ['BufferAttribute', 'BufferGeometry', 'Group', 'Mesh', 'MeshBasicMaterial'];

/** fiber's Canvas registers all of three as elements, which would keep all of it in the first load. */
const registerOnlyUsedElements: Plugin = {
  name: 'register-only-used-elements',
  apply: 'build',
  transform(code, id) {
    if (!id.endsWith('react-three-fiber.esm.js')) return undefined;
    if (!code.includes('extend(THREE)')) this.error('fiber no longer calls extend(THREE) here');
    const catalogue = ELEMENTS.map((name) => `${name}: THREE.${name}`).join(', ');
    return { code: code.replace('extend(THREE)', `extend({ ${catalogue} })`), map: null };
  },
};

/** A shader's comments are for its readers here. Its lines keep their numbers, which a driver's errors name. */
const shadersWithoutComments: Plugin = {
  name: 'shaders-without-comments',
  apply: 'build',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('.glsl?raw')) return undefined;
    const source = readFileSync(id.slice(0, -'?raw'.length), 'utf8');
    const bare = source.replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => comment.replace(/[^\n]+/g, ' '));
    return { code: `export default ${JSON.stringify(bare.replace(/^ +/gm, ''))};`, moduleType: 'js' };
  },
};

/** What a worker loads later must not import the worker's own script, which Safari would then run a second time. */
const workersExportNothing: Plugin = {
  name: 'workers-export-nothing',
  options: (options) => ({ ...options, preserveEntrySignatures: 'strict' }),
};

export default defineConfig({
  // Relative addresses let the site be hosted under any path.
  base: './',
  plugins: [react(), registerOnlyUsedElements, shadersWithoutComments],
  worker: { format: 'es', plugins: () => [workersExportNothing] },
  server: { host: '127.0.0.1' },
  // Scanning every module up front spares the reload that a late-found dependency of a worker would cause.
  optimizeDeps: { entries: ['index.html', 'app/**/*.{ts,tsx}'] },
  build: {
    outDir: 'dist/site',
    emptyOutDir: true,
    target: 'es2022',
    chunkSizeWarningLimit: 1500,
    // The bundled packages' licences ask to be passed on with their code.
    license: { fileName: 'licenses.md' },
  },
});
