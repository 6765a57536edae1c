// A finitude process that another has started must not outlive it, even if that one is killed outright.
import type { Origin } from '../node/limits';

const POLL_MS = 100;

export function childEnvironment(): NodeJS.ProcessEnv {
  return { ...process.env, FINITUDE_PARENT: String(process.pid) };
}

export function dieWithParent(): void {
  const parent = Number(process.env.FINITUDE_PARENT);
  if (parent)
    setInterval(() => process.ppid !== parent && process.kill(process.pid, 'SIGKILL'), POLL_MS).unref();
}

/** After a relaunch, limits still count from the start of the first process. */
export function commandOrigin(): Origin {
  const [wallMs = 0, cpu = 0] = process.env.FINITUDE_SPENT?.split(' ').map(Number) ?? [];
  return { wallMs: -wallMs, cpuSeconds: -cpu };
}
