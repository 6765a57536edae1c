import { readFileSync } from 'node:fs';
import { isOnPath } from './peers';

/** What pins a command to one core, so that its helper threads take nothing from the run beside it. */
export function pinning(slot: number): string[] {
  const allowed =
    isOnPath('taskset') &&
    /^Cpus_allowed_list:\s*(\d+)-(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'));
  if (!allowed || Number(allowed[1]) + slot > Number(allowed[2])) return [];
  return ['taskset', '-c', String(Number(allowed[1]) + slot)];
}
