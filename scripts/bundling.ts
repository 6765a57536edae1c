import type { BuildOptions } from 'esbuild';

export const BUNDLING = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  loader: { '.wasm': 'binary' },
  // The solver's loader wants the URL of its own file.
  define: { 'import.meta.url': '__filename' },
  supported: { 'dynamic-import': false },
  // Native, and optional.
  external: ['koffi'],
  logLevel: 'warning',
} satisfies BuildOptions;

export const BROWSER_BUNDLING = {
  bundle: true,
  platform: 'browser',
  target: 'es2023',
  loader: BUNDLING.loader,
  define: { 'import.meta.url': 'location.href' },
  // The solver's loader asks for this only under Node.js.
  external: ['node:module'],
  logLevel: 'warning',
} satisfies BuildOptions;
