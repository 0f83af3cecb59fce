import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Node strips the types itself, so tests run the same code as workers and child processes, at full speed.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
