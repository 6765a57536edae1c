import { totalmem } from 'node:os';
import type { Settings } from './settings';

const MEGABYTE = 2 ** 20;
/** What Node.js takes before any search: for the process, and for each thread. */
const PROCESS_BYTES = 60 * MEGABYTE;
const THREAD_BYTES = 30 * MEGABYTE;

/** The SAT solver's heap ends at 2 GiB, and a search that needs more than this is hopeless anyway. */
const MAX_BYTES_PER_THREAD = 1700 * MEGABYTE;

/** The user's limit, or else most of what the machine or container has. */
export function usableBytes({ memoryLimit }: Settings): number {
  return Math.min(
    memoryLimit * MEGABYTE,
    0.9 * Math.min(totalmem(), process.constrainedMemory() || Infinity),
  );
}

/** A single strategy runs on one thread, so that it always gives one result. Each thread must be worth its memory. */
export function threadCount(settings: Settings): number {
  const affordable = Math.floor((usableBytes(settings) - PROCESS_BYTES) / (8 * THREAD_BYTES));
  return settings.strategy === 'auto' ? Math.max(1, Math.min(settings.cores, affordable)) : 1;
}

/** What the engines of one thread may take together. */
export function bytesPerThread(settings: Settings, threads: number): number {
  const part = (usableBytes(settings) - PROCESS_BYTES) / threads - THREAD_BYTES;
  return Math.min(MAX_BYTES_PER_THREAD, Math.max(THREAD_BYTES, part));
}
