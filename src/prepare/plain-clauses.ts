// The problem as clauses and nothing more, for an engine whose evidence has to lead back to the formulas.
import { sum } from '../base/collections';
import { disequations } from '../logic/clause';
import { mapFormula, type Problem, type Statement } from '../logic/formula';
import { addSymbol, copySignature } from '../logic/signature';
import { constant, foldTerm, type Term } from '../logic/term';
import { clausify } from './clausify';
import { asDeclared } from './prepare';
import type { Task } from './task';
import type { Uses } from './techniques';

const MAX_DISEQUATIONS = 50_000;

export type PlainClauses = Task & Required<Pick<Task, 'origins' | 'isRelaxed'>>;

/** The problem must have no arithmetic and no sort of a declared size. */
export function plainClauses(problem: Problem, uses: Uses): PlainClauses {
  const hasNumerals = problem.declarations?.sorts.some(({ named }) => named.length > 0) ?? false;
  const { signature, clauses, origins, distinct, distinctOrigins } = clausify(
    hasNumerals ? withNumeralsAsConstants(problem) : problem,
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

/** As Prover9 reads them. That they differ, as in Mace4, is left out. */
function withNumeralsAsConstants(problem: Problem): Problem {
  const signature = copySignature(problem.signature);
  const constants = new Map<number, Term>();
  const replace = (root: Term): Term =>
    foldTerm<Term>(
      root,
      (variable) => variable,
      ({ symbol }, args) => {
        if (symbol.kind !== 'element') return { symbol, args };
        const known =
          constants.get(symbol.id) ?? constant(addSymbol(signature, `'${symbol.id}'`, [], symbol.result));
        constants.set(symbol.id, known);
        return known;
      },
    );
  const statements = problem.statements.map(
    (statement): Statement => ({
      ...statement,
      formula: mapFormula(statement.formula, (variable) => variable, replace),
    }),
  );
  return { ...problem, signature, statements };
}
