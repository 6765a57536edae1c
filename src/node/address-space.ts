// StarExec and `ulimit -v` cap address space, which threads and WebAssembly reserve without using it.
import { readFileSync } from 'node:fs';

/** Without this flag of Node.js, each WebAssembly memory reserves 10 GiB. */
export const NO_GUARD_PAGES = '--disable-wasm-trap-handler';

/** runsolver stops a run a little below the cap that it sets. */
const MARGIN_BYTES = 100 * 2 ** 20;

export function hasGuardPages(): boolean {
  return !process.execArgv.includes(NO_GUARD_PAGES) && !process.env.NODE_OPTIONS?.includes(NO_GUARD_PAGES);
}

/** How much more the process may reserve. */
export function freeAddressSpace(): number {
  try {
    const cap = /^Max address space\s+(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1];
    if (!cap) return Infinity;
    const usedKb = /^VmSize:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'latin1'))?.[1];
    return Number(cap) - 1024 * Number(usedKb ?? 0) - MARGIN_BYTES;
  } catch {
    return Infinity;
  }
}
