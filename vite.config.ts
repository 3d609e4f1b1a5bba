import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let the site be hosted under any path.
  base: './',
  plugins: [react()],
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
