import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,checks,test}/**/*.test.ts'],
    // The workers and the rules run from dist/, also when a test imports from src/.
    globalSetup: ['scripts/build-for-tests.js'],
    setupFiles: ['test/support/setup.ts'],
    // Test files then share their process, and with it outlive's modules and its worker thread.
    isolate: false,
    tags: [{ name: 'exhaustive', description: 'Slow: left out of `npm test`' }],
    env: { OUTLIVE_CACHE_DIR: fileURLToPath(new URL('node_modules/.cache/outlive', import.meta.url)) },
    // The default keeps one core free, which on two cores doubles the time.
    maxWorkers: availableParallelism(),
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
