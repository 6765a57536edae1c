// CaDiCaL as WebAssembly, through its C interface: the package's wrapper costs too much per literal.
import { type CadicalModule, createModule } from 'cadical-wasm';
import wasm from 'cadical-wasm/cadical.wasm';
import { type Budget, OutOfMemory } from '../base/budget';
import type { SatFactory, SatLiteral, SatOptions, SatSolver } from './solver';

const [SATISFIABLE, UNSATISFIABLE] = [10, 20];

/** CaDiCaL counts its search in ticks, which are about cache lines touched. */
const WORK_PER_TICK = 3;
const FIRST_TICKS = 20_000;
const DESCENTS = 16;
const MAX_TICKS = 2 ** 30;

const OPTIONS: Record<string, number> = {
  quiet: 1,

  // These probes would be repeated on every call.
  lucky: 0,
};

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
  const runtime = await current;
  return (options = { seed: 0, phase: true }) => new Cadical(runtime, options);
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

class Cadical implements SatSolver {
  private readonly pointer: number;
  private readonly limit: (pointer: number, name: string, value: number) => void;
  private readonly value: CFunction;
  private readonly fixedValue: CFunction;
  private literalsAdded = 0;
  private ticks = 0;

  constructor(
    private readonly runtime: Runtime,
    { seed, phase, oldestFirst = false }: SatOptions,
  ) {
    const { module } = runtime;
    this.limit = module.cwrap('ccadical_limit', null, ['number', 'string', 'number']);
    this.value = this.c('val');
    this.fixedValue = this.c('fixed');
    this.pointer = this.guarded(() => {
      const pointer = this.c('init')();
      const setOption = module.cwrap('ccadical_set_option', null, ['number', 'string', 'number']);
      const shuffling = seed === 0 ? {} : { seed, shuffle: 1, shufflerandom: 1 };
      for (const [name, value] of Object.entries({
        ...OPTIONS,
        phase: Number(phase),
        reverse: Number(oldestFirst),
        ...shuffling,
      }))
        setOption(pointer, name, value);
      return pointer;
    });
  }

  private c(name: string): CFunction {
    return this.runtime.module[`_ccadical_${name}`] as CFunction;
  }

  /** CaDiCaL reports misuse before it aborts. A silent abort is a failed allocation. */
  private guarded<T>(call: () => T): T {
    const { runtime } = this;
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

  add(literals: Int32Array, length: number): void {
    const add = this.c('add');
    this.literalsAdded += length;
    this.guarded(() => addAll(add, this.pointer, literals, length));
  }

  /** The ticks used by a call that ends early are not known, so calls start short and double. */
  solve(
    assumptions: readonly SatLiteral[],
    budget: Budget,
    constraint?: readonly SatLiteral[],
  ): boolean | undefined {
    const { pointer } = this;
    return this.guarded(() => {
      do {
        // A call has a cost of its own that grows with the formula.
        const shortest = FIRST_TICKS + 2 * this.literalsAdded;
        // Each call starts from an empty trail, so calls must get long enough to assign every variable many times.
        const longest = Math.max(budget.left / WORK_PER_TICK, DESCENTS * shortest);
        this.ticks = Math.min(MAX_TICKS, Math.max(shortest, Math.min(2 * this.ticks, longest)));
        for (const literal of assumptions) this.c('assume')(pointer, literal);
        for (const literal of constraint ? [...constraint, 0] : []) this.c('constrain')(pointer, literal);
        this.limit(pointer, 'ticks', this.ticks);
        const result = this.c('solve')(pointer);
        const decided = result === SATISFIABLE || result === UNSATISFIABLE;
        budget.left -= this.ticks * WORK_PER_TICK * (decided ? 0.5 : 1);
        if (decided) {
          // The first value completes the model, which may run out of memory.
          if (result === SATISFIABLE) this.value(pointer, 1);
          this.ticks = 0;
          return result === SATISFIABLE;
        }
      } while (budget.left > 0);
      return undefined;
    });
  }

  isTrue(literal: SatLiteral): boolean {
    const variable = Math.abs(literal);
    return this.value(this.pointer, variable) > 0 === literal > 0;
  }

  failed(assumption: SatLiteral): boolean {
    return this.guarded(() => this.c('failed')(this.pointer, assumption) !== 0);
  }

  fixed(variable: number): number {
    return this.runtime.aborted ? 0 : this.fixedValue(this.pointer, variable);
  }

  dispose(): void {
    if (!this.runtime.aborted) this.c('release')(this.pointer);
  }
}

function addAll(add: CFunction, pointer: number, literals: Int32Array, length: number): void {
  for (let i = 0; i < length; i++) add(pointer, literals[i]);
}
