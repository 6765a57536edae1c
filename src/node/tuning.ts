// V8 optimises eagerly and inlines widely, on threads of its own. A search runs through much code that is hot
// only for a moment, so on one core that compiling takes a fifth of a short run, and counts toward a CPU limit.
import { setFlagsFromString } from 'node:v8';

/** By major version of V8, which complains on standard error about a flag that it does not know. */
const FLAGS: Record<string, string> = {
  11: '--interrupt-budget=400000 --max-inlined-bytecode-size-cumulative=200 --wasm-tiering-budget=30000000',
};

/** The flags hold for the whole process. Set before a thread has started, they make that slower. */
export function tuneCompiler(): void {
  const flags = FLAGS[process.versions.v8.split('.')[0]];
  if (flags) setFlagsFromString(flags);
}
