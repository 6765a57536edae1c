// The problem as clauses and nothing more, for an engine whose evidence has to lead back to the formulas.
import { sum } from '../base/collections';
import { disequations } from '../logic/clause';
import type { Problem } from '../logic/formula';
import { clausify } from './clausify';
import { withNumeralsAsConstants } from './numerals';
import { asDeclared } from './prepare';
import type { Task } from './task';
import type { Uses } from './techniques';

const MAX_DISEQUATIONS = 50_000;

export type PlainClauses = Task & Required<Pick<Task, 'origins' | 'isRelaxed'>>;

/** The problem must have no arithmetic and no sort of a declared size. */
export function plainClauses(problem: Problem, uses: Uses): PlainClauses {
  const hasNumerals = problem.declarations?.sorts.some(({ named }) => named.length > 0) ?? false;
  const { signature, clauses, origins, distinct, distinctOrigins } = clausify(
    hasNumerals ? withNumeralsAsConstants(problem).problem : problem,
    uses,
  );
  const fits = sum(distinct.map(({ length }) => (length * length) / 2)) <= MAX_DISEQUATIONS;
  const apart = fits ? distinct.map((group) => disequations(group)) : [];
  return {
    ...asDeclared(problem).task,
    signature,
    clauses: clauses.concat(apart.flat()),
    origins: origins.concat(apart.flatMap((group, i) => group.map(() => distinctOrigins[i]))),
    isRelaxed: hasNumerals || !fits,
  };
}
