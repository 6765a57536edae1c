// The Skolem symbols that Mace4 would invent, with tables read off a finished model. Mace4 goes from left to
// right, gives each the universal variables above it, and writes an equivalence as two implications.

import { complete } from '../../base/budget';
import { Evaluator } from '../../logic/evaluator/evaluator';
import { type Formula, foldFormula, type Problem, type Statement } from '../../logic/formula';
import { denseValue, type Model, product, type Table, tabulate } from '../../logic/model';
import { addSymbol, copySignature } from '../../logic/signature';
import type { Variable } from '../../logic/term';

/** Larger tables are left out, with all that lies below their quantifier. */
const MAX_CELLS = 100_000;
/** Nested equivalences double them at each level. */
const MAX_VISITS = 100_000;

interface Place {
  readonly formula: Formula;
  /** The truth value that helps the statement to its own. */
  readonly wanted: boolean;
  readonly universals: readonly Variable[];
  /** Fills in the witnesses above, given the universal variables. */
  bind(values: number[]): void;
}

/** With its tables, the Skolemised statements have the truth values that the statements have. */
export function withSkolemTables(problem: Problem, model: Model): { problem: Problem; model: Model } {
  const signature = copySignature(problem.signature);
  const tables: Table[] = [...model.tables];
  const evaluator = new Evaluator(model);
  const taken = new Set(signature.symbols.map(({ name }) => name));
  const counts = { c: 0, f: 0 };
  const nextName = (stem: 'c' | 'f'): string => {
    const name = `${stem}${++counts[stem]}`;
    return taken.has(name) ? nextName(stem) : name;
  };

  function witness(place: Place, variable: Variable, { variables }: Statement): Place | undefined {
    const { formula, wanted, universals, bind } = place;
    const sorts = universals.map((universal) => variables[universal].sort);
    const extents = sorts.map((sort) => model.sizes[sort]);
    const name = nextName(universals.length === 0 ? 'c' : 'f');
    if (product(extents) > MAX_CELLS) return undefined;
    const { sort } = variables[variable];
    const compiled = evaluator.compile(formula, variables);
    const values = variables.map(() => 0);
    const table = tabulate(extents, (args) => {
      for (const [i, universal] of universals.entries()) values[universal] = args[i];
      bind(values);
      for (values[variable] = 0; values[variable] < model.sizes[sort]; values[variable]++)
        if (complete((budget) => compiled.enumerate(values, budget)) === Number(wanted))
          return values[variable];
      return 0;
    });
    tables[addSymbol(signature, name, sorts, sort).id] = table;
    return {
      ...place,
      bind(own) {
        bind(own);
        own[variable] = denseValue(
          table,
          universals.map((universal) => own[universal]),
        );
      },
    };
  }

  let visits = 0;
  for (const statement of problem.statements) {
    const quantified = new Set<Formula>();
    foldFormula<boolean>(
      statement.formula,
      (formula, parts) => ('variables' in formula || parts.includes(true)) && !!quantified.add(formula),
    );
    const pending: Place[] = [
      { formula: statement.formula, wanted: !statement.conjecture, universals: [], bind() {} },
    ];
    for (let place = pending.pop(); place && visits < MAX_VISITS; place = pending.pop()) {
      const { formula, wanted, universals } = place;
      if (!('variables' in formula) && !quantified.has(formula)) continue;
      visits++;
      if (!('variables' in formula)) {
        for (const [part, own] of signedParts(formula, wanted).reverse())
          pending.push({ ...place, formula: part, wanted: own });
        continue;
      }
      const [variable, ...others] = formula.variables;
      if (statement.variables[variable].isInvented) continue;
      const inner = {
        ...place,
        formula: others.length > 0 ? { ...formula, variables: others } : formula.body,
      };
      const next =
        (formula.kind === 'forall') === wanted
          ? { ...inner, universals: [...universals, variable] }
          : witness(inner, variable, statement);
      if (next) pending.push(next);
    }
  }
  return { problem: { ...problem, signature }, model: { sizes: model.sizes, tables } };
}

function signedParts(formula: Formula, wanted: boolean): [Formula, boolean][] {
  if (formula.kind === 'not') return [[formula.body, !wanted]];
  if ('parts' in formula) return formula.parts.map((part) => [part, wanted]);
  if (!('left' in formula)) return [];
  const { left, right } = formula;
  if (formula.kind === 'implies')
    return [
      [left, !wanted],
      [right, wanted],
    ];
  return [
    [left, !wanted],
    [right, true],
    [left, wanted],
    [right, false],
  ];
}
