import { defineConfig } from 'vite';
import { peerSolid, WITH_PEER_SOLID, workerAsEntry } from './.config/library-plugins.ts';
import { solid } from './.config/solid.ts';

const entries = {
  index: 'src/client/index.ts',
  element: 'src/element/index.ts',
  solid: `src/client/solid.ts${WITH_PEER_SOLID}`,
  sql: 'src/sql/index.ts',
  dataset: 'src/client/dataset.ts',
  worker: 'src/database/worker.ts',
};

export default defineConfig({
  publicDir: false,
  plugins: [workerAsEntry(), peerSolid(), solid()],
  define: { 'process.env.NODE_ENV': '"production"' },
  build: {
    outDir: 'dist/lib',
    target: 'es2022',
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
    lib: { entry: entries, formats: ['es'] },
    rolldownOptions: {
      external: [/^node:/],
      // No chunk may import worker.js: under a second URL, as a dev server gives it, it would run twice.
      preserveEntrySignatures: 'strict',
      // Pages load these files as they are, so they are minified in full.
      output: { minify: true },
    },
  },
});
