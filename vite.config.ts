import react from '@vitejs/plugin-react';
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

export default defineConfig({
  // Relative addresses let the site be hosted under any path.
  base: './',
  plugins: [react(), registerOnlyUsedElements],
  worker: { format: 'es' },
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
