import type { BuildOptions } from 'esbuild';

export const BUNDLING = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  loader: { '.wasm': 'base64' },
  // The solver's loader wants the URL of its own file.
  define: { 'import.meta.url': '__filename' },
  supported: { 'dynamic-import': false },
  logLevel: 'warning',
} satisfies BuildOptions;
