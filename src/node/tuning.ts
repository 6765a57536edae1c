// V8 optimises eagerly and inlines widely, on threads of its own. A search runs through much code that is hot
// only for a moment, so on one core that compiling takes a fifth of a short run, and counts toward a CPU limit.
// The flags hold for the whole process, and a thread starts more slowly unless all have their defaults.
import { setFlagsFromString } from 'node:v8';

/** By major version of V8, which complains on standard error about a flag that it does not know. */
const FLAGS: Record<string, { searching: string; pause: string; resume: string } | undefined> = {
  11: {
    searching:
      '--interrupt-budget=400000 --max-inlined-bytecode-size-cumulative=200 --wasm-tiering-budget=30000000',
    pause: '--no-turbofan',
    resume: '--turbofan',
  },
};

const flags = FLAGS[process.versions.v8.split('.')[0]];

export function tuneCompiler(): void {
  if (flags) setFlagsFromString(flags.searching);
}

/** For work that is over before optimised code could pay. */
export async function unoptimised<T>(action: () => Promise<T>): Promise<T> {
  if (flags) setFlagsFromString(flags.pause);
  try {
    return await action();
  } finally {
    if (flags) setFlagsFromString(flags.resume);
  }
}
