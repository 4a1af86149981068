import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    // Node would pick Solid's server build, in which nothing is reactive.
    alias: [
      { find: /^solid-js$/, replacement: 'solid-js/dist/solid.js' },
      { find: /^solid-js\/(store|web)$/, replacement: 'solid-js/$1/dist/$1.js' },
    ],
    server: { deps: { inline: [/solid/] } },
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['src/**/*.test.{ts,tsx}', 'e2e/**/*.test.ts'],
          exclude: ['e2e/debian/**'],
        },
      },
      { extends: true, test: { name: 'debian', include: ['e2e/debian/**/*.test.ts'] } },
    ],
  },
});
