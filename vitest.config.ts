import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // By itself Vitest leaves a core free, which is half of a small machine.
    maxWorkers: '100%',
    // These catch a hang, even on a busy two-core machine. They say nothing about speed.
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
