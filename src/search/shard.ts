import { FinitudeError } from '../formats/error';

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

export function parseShard(text: string, option = '--shard'): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count))
    throw new FinitudeError('UsageError', `${option} must be I/N, with I from 1 to N`);
  return { index, count };
}
