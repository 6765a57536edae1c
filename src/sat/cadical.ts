// CaDiCaL as WebAssembly, through its C interface: the package's wrapper costs too much per literal.
import { type CadicalModule, createModule } from 'cadical-wasm';
import wasm from 'cadical-wasm/cadical.wasm';
import { OutOfMemory } from '../base/budget';
import { type CadicalCalls, CadicalSolver } from './cadical-solver';
import type { SatFactory } from './solver';

type CFunction = (...args: number[]) => number;

/** One instance with its heap, which all solvers of a thread share. It cannot be used after an abort. */
interface Runtime {
  readonly module: CadicalModule;
  readonly diagnostics: string[];
  aborted: boolean;
}

let current: Promise<Runtime> | undefined;

/** Loads the solver, or loads it anew if it ran out of memory. */
export async function loadCadical(): Promise<SatFactory> {
  if (!current || (await current).aborted) current = instantiate();
  const calls = callsOf(await current);
  return (options) => new CadicalSolver(calls, options);
}

async function instantiate(): Promise<Runtime> {
  const diagnostics: string[] = [];
  try {
    const compiled = new WebAssembly.Module(wasm);
    const module = await createModule({
      print: () => {},
      printErr: (line) => diagnostics.push(line),
      instantiateWasm: (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) =>
        done(new WebAssembly.Instance(compiled, imports)),
    });
    return { module, diagnostics, aborted: false };
  } catch (error) {
    current = undefined;
    throw error instanceof RangeError
      ? new OutOfMemory('there is no address space left for the SAT solver')
      : error;
  }
}

function callsOf(runtime: Runtime): CadicalCalls<number> {
  const { module } = runtime;
  const c = (name: string): CFunction => module[`_ccadical_${name}`] as CFunction;
  const [fixed, release] = [c('fixed'), c('release')];
  return {
    init: c('init'),
    add: c('add'),
    assume: c('assume'),
    constrain: c('constrain'),
    solve: c('solve'),
    val: c('val'),
    failed: c('failed'),
    limit: module.cwrap('ccadical_limit', null, ['number', 'string', 'number']),
    setOption: module.cwrap('ccadical_set_option', null, ['number', 'string', 'number']),
    fixed: (solver, variable) => (runtime.aborted ? 0 : fixed(solver, variable)),
    release: (solver) => void (runtime.aborted || release(solver)),
    guarded: (call) => guarded(runtime, call),
  };
}

/** CaDiCaL reports misuse before it aborts. A silent abort is a failed allocation. */
function guarded<T>(runtime: Runtime, call: () => T): T {
  if (runtime.aborted) throw new OutOfMemory('the SAT solver ran out of memory');
  try {
    return call();
  } catch (error) {
    runtime.aborted = true;
    const misuse = runtime.diagnostics.find((line) => line.includes('fatal error'));
    if (misuse) throw new Error(misuse);
    throw error instanceof WebAssembly.RuntimeError
      ? new OutOfMemory('the SAT solver ran out of memory')
      : error;
  }
}
