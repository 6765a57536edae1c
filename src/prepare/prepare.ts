import { sum } from '../base/collections';
import { Evaluator } from '../logic/evaluator/evaluator';
import type { Problem } from '../logic/formula';
import type { Witnesses } from '../logic/hints';
import { compact, constantTable, type Model, type Table } from '../logic/model';
import type { Sym } from '../logic/signature';
import { filterArguments } from './argument-filter';
import { findBounds } from './bounds';
import { ClauseStore } from './clause-store';
import { clausify } from './clausify';
import { findCliques } from './cliques';
import { trimDefinitions } from './definitions';
import { eliminate, repairWork } from './elimination';
import { liftModel } from './lift';
import { analyseGrowth } from './monotonicity';
import { fulfil } from './obligations';
import { pinConstants } from './pinning';
import { removePure } from './pure';
import { removeRedundancy } from './redundancy';
import { separateConstants } from './separation';
import { inferSorts } from './sort-inference';
import type { RawModel, Sizes, Task } from './task';
import type { Uses } from './techniques';

/** Rules are slow to evaluate and to read, so small tables are listed. */
const MAX_TABULATED_CELLS = 1 << 12;

export interface Prepared {
  readonly task: Task;
  /** About how many steps it takes to repair a model of these sizes. */
  repairWork(sizes: Sizes): number;
  /** Undoes every pass. Each sort of the result has at least `minSize` elements. */
  repair(raw: RawModel, minSize: number): { model: Model; witnesses?: Witnesses };
}

export interface Guess {
  /** Whether its refutations hold for the problem too. */
  readonly keepsAllModels: boolean;
  /** By sort. */
  readonly pinned: readonly number[];
  prepare(): Prepared;
}

export interface Preparation {
  /** It has a model of given sizes exactly if the problem has one. */
  readonly main: Prepared;
  /** The same on the guess that constants differ, if there are many. It has the same sorts. */
  readonly separated: Guess | undefined;
}

export function prepare(problem: Problem, uses: Uses, leastSize = 1): Preparation {
  const trimmed = uses('unused-definitions')
    ? trimDefinitions(problem)
    : { problem, repair: (model: Model) => model };
  const clausified = clausify(trimmed.problem, uses);
  const pure = uses('pure-predicates')
    ? removePure(clausified.clauses)
    : { clauses: clausified.clauses, values: [] };
  const unfiltered = { ...clausified, clauses: pure.clauses };
  const filtered = uses('argument-filtering')
    ? filterArguments(unfiltered, uses('thresholds'))
    : { ...unfiltered, repair: () => {} };
  const sorted = inferSorts(filtered, uses('sort-inference'));
  const { signature, parents, origins } = sorted;
  const growth = analyseGrowth(sorted.clauses, parents.length, uses('predicate-extension'));
  const bounds = findBounds(sorted, growth, problem.signature.sorts.length, uses);

  const withPinned = (cliques: readonly (readonly Sym[])[]): Prepared => {
    const sorts = bounds.sorts.map((bound, sort) => ({
      ...bound,
      parent: parents[sort],
      pinned: cliques[sort].length,
    }));
    const store = new ClauseStore(pinConstants(sorted, cliques));
    if (uses('subsumption')) removeRedundancy(store);
    const obligations = eliminate(
      store,
      signature.symbols.filter(({ kind }) => kind === 'predicate'),
      sorts,
      leastSize,
      uses,
    );
    const task: Task = { signature, clauses: [...store.all], sorts, limits: bounds.limits };
    const lifting = {
      task,
      target: filtered.signature,
      origins,
      extensions: growth.map(({ extension }) => extension),
    };
    return {
      task,
      repairWork: (sizes) => sum(obligations.map((obligation) => repairWork(obligation, sizes))),
      repair(raw, minSize) {
        const found = signature.symbols.map(
          (symbol): Table => raw.tables[symbol.id] ?? constantTable(symbol, 0),
        );
        for (const clique of cliques)
          for (const [element, symbol] of clique.entries()) found[symbol.id] = constantTable(symbol, element);
        const lifted = liftModel(lifting, fulfil(obligations, { sizes: raw.sizes, tables: found }), minSize);
        const tables = [...lifted.tables];
        filtered.repair(tables);
        for (const [symbol, truth] of pure.values) tables[symbol.id] = constantTable(symbol, Number(truth));
        const evaluator = new Evaluator({ sizes: lifted.sizes, tables });
        for (const symbol of problem.signature.symbols) {
          const table = tables[symbol.id];
          const dense =
            table.kind === 'dense' ? table : evaluator.tabulate(symbol, table, MAX_TABULATED_CELLS);
          if (dense) tables[symbol.id] = compact(dense);
        }
        const valuesOf = (skolems: ReadonlyMap<number, Sym>): Map<number, number> =>
          new Map([...skolems].map(([variable, symbol]) => [variable, evaluator.value(symbol, [])]));
        return {
          model: trimmed.repair({
            sizes: lifted.sizes,
            tables: tables.slice(0, problem.signature.symbols.length),
          }),
          witnesses: new Map(
            [...clausified.skolems].map(([variables, skolems]) => [variables, valuesOf(skolems)]),
          ),
        };
      },
    };
  };

  const cliques = uses('pinning') ? findCliques(sorted) : parents.map(() => []);
  const isWitness = (symbol: Sym): boolean => origins[symbol.id].id >= problem.signature.symbols.length;
  const separation = uses('separation') ? separateConstants(sorted, cliques, isWitness, uses) : undefined;
  return {
    main: withPinned(cliques),
    separated: separation && {
      keepsAllModels: separation.keepsAllModels,
      pinned: separation.cliques.map(({ length }) => length),
      prepare: () => withPinned(separation.cliques),
    },
  };
}

/** The problem's own sorts, with nothing known about them and nothing to repair. */
export function asDeclared({ signature }: Problem): Prepared {
  const sorts = signature.sorts.map((_, parent) => ({ parent, pinned: 0, cap: Infinity, monotone: false }));
  return {
    task: { signature, clauses: [], sorts, limits: sorts.map(() => Infinity) },
    repairWork: () => 0,
    repair: ({ sizes, tables }) => ({
      model: {
        sizes,
        tables: signature.symbols.map((symbol) => tables[symbol.id] ?? constantTable(symbol, 0)),
      },
    }),
  };
}
