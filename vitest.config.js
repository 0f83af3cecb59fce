import { defineConfig } from 'vitest/config';

/** It fetches packages, so only `npm run test:install` runs it. */
const INSTALL = 'test/release/install.test.js';

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'install' ? { include: [INSTALL] } : { include: ['test/**/*.test.js'], exclude: [INSTALL] }),
    globalSetup: 'test/support/setup.js',
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Node strips the types itself, so tests run the same code as workers and child processes, at full speed.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
}));
