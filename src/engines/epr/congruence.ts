// Ground clauses with functions and equality. The SAT solver proposes truth values for the atoms, and
// congruence closure either objects, with lemmas that are valid and rule the proposal out, or finds
// classes of terms that are a model. There are finitely many proposals, so this always ends.
import type { Resumable } from '../../base/budget';
import { append } from '../../base/collections';
import { constantTable, type Table } from '../../logic/model';
import { listedTable } from '../../logic/patterns';
import { BOOLEAN, type Sym } from '../../logic/signature';
import { type Application, elementTerm, isVariable, type Term } from '../../logic/term';
import type { RawModel, Sizes } from '../../prepare/task';
import { Cnf } from '../../sat/cnf';
import type { SatLiteral, SatSolver } from '../../sat/solver';
import type { Decider, Decision } from '../decider';
import type { EngineContext } from '../engine';
import { Closure, type GroundTerm } from './closure';

export class CongruenceEngine implements Decider {
  readonly sizes: Sizes;
  private readonly cnf: Cnf;
  private readonly terms: (GroundTerm & { readonly symbol: Sym })[] = [];
  private readonly numbers = new Map<string, number>();
  /** An atom of a predicate is an equation between it and truth. */
  private readonly equations = new Map<string, { a: number; b: number; variable: SatLiteral }>();
  private rounds = 0;

  constructor(
    private readonly context: EngineContext,
    solver: SatSolver,
  ) {
    this.sizes = context.task.sorts.map(({ cap }) => cap);
    this.cnf = new Cnf(solver, context.budget, context.memory);
  }

  private numberOf(term: Term): number {
    if (isVariable(term)) throw new Error('congruence closure needs ground clauses');
    const { symbol } = term;
    const args = term.args.map((arg) => this.numberOf(arg));
    const key = `${symbol.kind} ${symbol.id} ${symbol.result} ${args}`;
    const number =
      this.numbers.get(key) ??
      this.terms.push({ symbol, head: symbol.id, args, isElement: symbol.kind === 'element' }) - 1;
    this.numbers.set(key, number);
    return number;
  }

  private variableOf(atom: Application): SatLiteral {
    const sides = atom.symbol.kind === 'equality' ? atom.args : [atom, elementTerm(BOOLEAN, 1)];
    const [a, b] = sides.map((side) => this.numberOf(side)).sort((x, y) => x - y);
    const equation = this.equations.get(`${a} ${b}`) ?? { a, b, variable: this.cnf.newVariable() };
    this.equations.set(`${a} ${b}`, equation);
    return equation.variable;
  }

  *decide(): Resumable<Decision> {
    const { cnf, terms } = this;
    const { task, budget } = this.context;
    for (const { literals } of task.clauses)
      cnf.add(literals.map(({ positive, atom }) => (positive ? 1 : -1) * this.variableOf(atom)));
    // Equations with a constant side go first, which keeps explanations short.
    const depth = ({ a, b }: { a: number; b: number }): number =>
      Math.min(terms[a].args.length, terms[b].args.length);
    const equations = [...this.equations.values()].sort((x, y) => depth(x) - depth(y));
    while (yield* cnf.solve([])) {
      this.rounds++;
      const closure = new Closure(terms);
      const truths = equations.map(({ variable }) => cnf.isTrue(variable));
      for (const [i, { a, b, variable }] of equations.entries())
        if (!truths[i]) closure.separate(a, b, -variable);
      for (const [i, { a, b, variable }] of equations.entries()) if (truths[i]) closure.merge(a, b, variable);
      const passes = closure.close();
      budget.left -= 20 * (passes * terms.length + equations.length) + 200 * closure.conflicts.length;
      if (closure.conflicts.length === 0) return { kind: 'model', model: this.toModel(closure.classOf) };
      for (const conflict of closure.conflicts) cnf.add(conflict.map((literal) => -literal));
      if (budget.left <= 0) yield;
    }
    return { kind: 'no-model' };
  }

  private toModel(classOf: readonly number[]): RawModel {
    const { terms } = this;
    const sizes = this.context.task.sorts.map(({ pinned }) => pinned);
    const values = new Map(
      terms.flatMap(({ symbol, isElement }, term) =>
        isElement ? [[classOf[term], symbol.id] as const] : [],
      ),
    );
    for (const [term, { symbol }] of terms.entries()) {
      if (!values.has(classOf[term]))
        values.set(classOf[term], symbol.result === BOOLEAN ? 0 : sizes[symbol.result]++);
    }
    const valueAt = (term: number): number => values.get(classOf[term]) ?? 0;
    const tables: Table[] = [];
    const cells = new Map<Sym, Map<number, number[][]>>();
    for (const [term, { symbol, args, isElement }] of terms.entries()) {
      if (isElement || valueAt(term) === 0) continue;
      if (args.length === 0) tables[symbol.id] = constantTable(symbol, valueAt(term));
      if (args.length === 0) continue;
      const byValue = cells.get(symbol) ?? new Map<number, number[][]>();
      cells.set(symbol, byValue);
      append(byValue, valueAt(term), args.map(valueAt));
    }
    for (const [symbol, byValue] of cells) tables[symbol.id] = listedTable(symbol, byValue, 0);
    return { sizes: sizes.map((size) => Math.max(1, size)), tables };
  }

  counters(): Record<string, number> {
    return { rounds: this.rounds, 'SAT clauses': this.cnf.clauses };
  }

  dispose(): void {
    this.cnf.solver.dispose();
  }
}
