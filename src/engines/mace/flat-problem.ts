import { copySignature, type Signature, type Sym } from '../../logic/signature';
import type { Task } from '../../prepare/task';
import type { Uses } from '../../prepare/techniques';
import { defineTerms } from './definitions';
import { type FlatClause, flatten } from './flatten';
import { Splitter } from './split';

/** The size that a sort without a cap is expected to reach, for choosing between splits. */
const NOMINAL_SIZE = 8;

export interface FlatProblem {
  /** The task's signature, and then the symbols invented here. */
  readonly signature: Signature;
  readonly clauses: readonly FlatClause[];
  /** The functions and predicates that occur: the task's before invented ones, and the most used first. */
  readonly symbols: readonly Sym[];
}

export function toFlatProblem(task: Task, uses: Uses): FlatProblem {
  const signature = copySignature(task.signature);
  const named = uses('term-definitions') ? defineTerms(task.clauses, signature) : task.clauses;
  const flat = named.flatMap((clause) => flatten(clause, uses('equation-flattening')) ?? []);
  const weights = task.sorts.map(({ cap, pinned }) =>
    Math.log2(Math.max(pinned, Math.min(cap, NOMINAL_SIZE))),
  );
  const splitter = new Splitter(signature, weights);
  const clauses = uses('splitting') ? flat.flatMap((clause) => splitter.split(clause)) : flat;

  const counts = new Map<Sym, number>();
  for (const { literals } of clauses) {
    for (const { symbol } of literals)
      if (symbol.kind !== 'equality') counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  }
  const invented = (symbol: Sym): number => Number(symbol.id >= task.signature.symbols.length);
  const symbols = [...counts].sort(
    ([a, usesOfA], [b, usesOfB]) => invented(a) - invented(b) || usesOfB - usesOfA,
  );
  return { signature, clauses, symbols: symbols.map(([symbol]) => symbol) };
}
