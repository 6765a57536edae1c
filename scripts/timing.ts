import { spawnSync } from 'node:child_process';

export interface Timed {
  readonly output: string;
  readonly seconds: number;
}

export function timed([program, ...args]: readonly string[], input = ''): Timed {
  const started = performance.now();
  const { stdout, error } = spawnSync(program, args, { input, encoding: 'utf8', maxBuffer: 2 ** 29 });
  if (error) throw error;
  return { output: stdout, seconds: (performance.now() - started) / 1000 };
}

/** Of a complete enumeration. */
export function countIn(output: string): string | undefined {
  return /^% models: (\d+)$/m.exec(output)?.[1];
}
