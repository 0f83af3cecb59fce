import { defineConfig } from 'vite';

export default defineConfig({
  root: import.meta.dirname,
  // Relative addresses carry the token of `serve`, and work under Electron's scheme too.
  base: './',
  publicDir: false,
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: 'es2023',
    chunkSizeWarningLimit: 1200,
    license: { fileName: 'third-party-licenses.md' },
  },
});
