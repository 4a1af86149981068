import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { solid } from './.config/solid.ts';

const pwa = VitePWA({
  strategies: 'injectManifest',
  srcDir: '.',
  filename: 'service-worker.ts',
  injectRegister: false,
  includeManifestIcons: false,
  injectManifest: {
    // Everything, so that the formats and samples that load on demand work offline too.
    globPatterns: ['**/*'],
    globIgnores: ['manifest.webmanifest'],
    maximumFileSizeToCacheInBytes: 16 * 2 ** 20,
    rollupFormat: 'iife',
  },
  manifest: {
    name: 'Tercet',
    short_name: 'Tercet',
    description: 'Load, query and edit RDF in your browser. Your data stays on your device.',
    theme_color: '#0b6e66',
    background_color: '#f7f7f5',
    categories: ['developer', 'productivity'],
    icons: [
      { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
      { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      { src: 'icon-maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
    ],
  },
});

export default defineConfig({
  root: 'src/app',
  base: './',
  publicDir: '../../public',
  plugins: [solid(), pwa],
  worker: { format: 'es' },
  build: {
    outDir: '../../dist/app',
    emptyOutDir: true,
    target: 'es2022',
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
    // The largest chunk is a sample's text, which loads on demand.
    chunkSizeWarningLimit: 3000,
    // A `data:` URL would need an exception in the host's content security policy.
    assetsInlineLimit: 0,
  },
});
