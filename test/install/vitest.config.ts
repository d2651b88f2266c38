import { defineConfig } from 'vitest/config';

// Apart from the other tests, since these need the npm registry.
export default defineConfig({
  test: { include: ['test/install/*.check.ts'], testTimeout: 300_000, hookTimeout: 300_000 },
});
