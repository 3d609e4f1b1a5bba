import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // These catch a hang, even on a busy two-core machine. They say nothing about speed.
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
