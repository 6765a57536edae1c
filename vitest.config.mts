import { readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [
    {
      name: 'wasm-as-bytes, as in the bundle',
      enforce: 'pre',
      load: (id) =>
        id.endsWith('.wasm')
          ? `export default Buffer.from('${readFileSync(id).toString('base64')}', 'base64');`
          : null,
    },
  ],
  test: {
    include: ['{src,scripts}/**/*.test.ts'],
    globalSetup: 'src/testing/build-first.ts',
    maxWorkers: 2,
    server: { deps: { inline: ['cadical-wasm'] } },
    // Only a guard against hangs. Speed belongs in the benchmarks.
    testTimeout: process.env.FINITUDE_RUNS ? 0 : 120_000,
  },
});
