import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = resolve(__dirname, '../..');
export const BUNDLE = join(ROOT, 'dist/finitude.js');

export interface Ran {
  readonly stdout: string;
  readonly stderr: string;
  readonly code: number | null;
  readonly statuses: readonly string[];
}

export function statusesIn(output: string): string[] {
  return [...output.matchAll(/SZS status (\w+)/g)].map(([, status]) => status);
}

/** Runs the built command to its end. */
export function finitude(args: readonly string[], options: SpawnSyncOptions = {}): Ran {
  const { stdout, stderr, status } = spawnSync(process.execPath, [BUNDLE, ...args], {
    cwd: ROOT,
    maxBuffer: 2 ** 28,
    ...options,
    encoding: 'utf8',
  });
  return { stdout, stderr, code: status, statuses: statusesIn(stdout) };
}

/** A folder with these files, which is removed when the test ends. */
export function scratch(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'finitude-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
