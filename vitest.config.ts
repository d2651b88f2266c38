import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    env: { AWS_EC2_METADATA_DISABLED: 'true' },
    // More seeds take as much longer as they are asked to.
    testTimeout: process.env.SEEDS ? 86_400_000 : 120_000,
    hookTimeout: 120_000,
  },
});
