// Writes clauses and formulas of our own making as TPTP records, with a name for every invented symbol.
import type { Clause } from '../../logic/clause';
import { FALSE, type Formula, junction, not, type Problem, type VariableInfo } from '../../logic/formula';
import { BOOLEAN, INDIVIDUALS, isDistinctObject, type SortId, type Sym } from '../../logic/signature';
import { variablesOf } from '../../logic/term';
import { type Notation, writeFormula, writeType } from './writer';

export class Records implements Notation {
  private readonly lines: string[] = [];
  private readonly names = new Map<Sym, string>();
  private readonly symbolNames: Set<string>;
  private readonly recordNames = new Set<string>();

  constructor(private readonly problem: Problem) {
    this.symbolNames = new Set(problem.signature.symbols.map(({ name }) => name));
  }

  symbol(symbol: Sym): string {
    const name =
      this.names.get(symbol) ??
      (symbol.name.startsWith('$$') ? free(symbol.name.slice(2), this.symbolNames) : symbol.name);
    this.names.set(symbol, name);
    return name;
  }

  sort(sort: SortId): string | undefined {
    return this.problem.typed ? this.problem.signature.sorts[sort] : undefined;
  }

  comment(text: string): void {
    this.lines.push(`% ${text}\n`);
  }

  /** These return the record's name, which is the wanted one unless that is taken. */
  formula(
    name: string,
    role: string,
    formula: Formula,
    variables: readonly Pick<VariableInfo, 'sort'>[],
    source?: string,
  ): string {
    return this.record(
      this.problem.typed ? 'tff' : 'fof',
      name,
      role,
      writeFormula(formula, variables, this),
      source,
    );
  }

  clause(name: string, role: string, clause: Clause, source?: string): string {
    const variables = clause.sorts.map((sort) => ({ sort }));
    if (this.problem.typed) return this.formula(name, role, closure(clause), variables, source);
    return this.record('cnf', name, role, writeFormula(disjunction(clause), variables, this), source);
  }

  private record(language: string, wanted: string, role: string, body: string, source?: string): string {
    const name = free(wanted, this.recordNames);
    this.lines.push(`${language}(${name}, ${role}, ${body}${source ? `, ${source}` : ''}).\n`);
    return name;
  }

  /** With the declarations that a typed problem needs. */
  text(): string {
    const { typed, signature } = this.problem;
    const body = this.lines.splice(0);
    const sortName = (sort: SortId): string => (sort === BOOLEAN ? '$o' : signature.sorts[sort]);
    const declare = (name: string, type: string): unknown =>
      typed && this.record('tff', `type_${this.lines.length + 1}`, 'type', `${name}: ${type}`);
    for (const sort of signature.sorts) if (sort !== INDIVIDUALS) declare(sort, '$tType');
    for (const [symbol, name] of this.names)
      if (!isDistinctObject(symbol) || sortName(symbol.result) !== INDIVIDUALS)
        declare(name, writeType(symbol.args.map(sortName), sortName(symbol.result)));
    return [...this.lines, ...body].join('');
  }
}

function free(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++)
    name = /^[a-z]/.test(wanted) ? `${wanted}_${copy}` : `'${wanted.replace(/^'|'$/g, '')} ${copy}'`;
  taken.add(name);
  return name;
}

function disjunction({ literals }: Clause): Formula {
  const parts = literals.map(
    ({ positive, atom }): Formula => (positive ? { kind: 'atom', atom } : not({ kind: 'atom', atom })),
  );
  return parts.length === 0 ? FALSE : junction('or', parts);
}

export function closure(clause: Clause): Formula {
  return {
    kind: 'forall',
    variables: variablesOf(clause.literals.map(({ atom }) => atom)),
    body: disjunction(clause),
  };
}
