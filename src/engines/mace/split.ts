// Splitting: `C(x, y) | D(y, z)` becomes `C(x, y) | s(y)` and `~s(y) | D(y, z)` for a fresh s.
// The two imply the clause, and a model of the clause satisfies them when s(y) means that C(x, y)
// fails for some x. That meaning depends on C alone, so equal parts of different clauses share s.
import { cheapest, sum } from '../../base/collections';
import { BOOLEAN, inventSymbol, type Signature, type SortId, type Sym } from '../../logic/signature';
import { type FlatClause, type FlatLiteral, makeFlatClause, type Operand } from './flatten';

/** A clause split off at one variable: the literals that have it, and the variables that they share with it. */
interface Step {
  readonly variable: Operand;
  readonly neighbours: readonly Operand[];
}

/** Up to this many variables, ties are broken by how well the neighbours are connected already. */
const MAX_REFINED_VARIABLES = 40;
const MAX_REFINED_LITERALS = 100;
/** With more variables than this, one ranking of them serves for many steps. */
const MAX_RESCANNED_VARIABLES = 400;
const MAX_PAIRS = 4_000_000;
/** So few are searched for repeats faster than a set is made. */
const MAX_SCANNED_OPERANDS = 32;

export class Splitter {
  private readonly links = new Map<string, { symbol: Sym; part: FlatClause }>();

  /** `weights` are by sort: the logarithm of the size that the sort is expected to reach. */
  constructor(
    private readonly signature: Signature,
    private readonly weights: readonly number[],
  ) {}

  split(clause: FlatClause): FlatClause[] {
    const { sorts } = clause;
    if (clause.literals.some((literal) => variablesIn(literal).length === sorts.length)) return [clause];
    if (sum(clause.literals.map(({ operands }) => operands.length ** 2)) > MAX_PAIRS) return [clause];
    const parts: FlatClause[] = [];
    const open = new Set(clause.literals);
    const users: FlatLiteral[][] = sorts.map(() => []);
    const register = (literal: FlatLiteral): void => {
      for (const variable of variablesIn(literal)) users[variable].push(literal);
    };
    clause.literals.forEach(register);

    for (const group of mergeSteps(this.plan(clause))) {
      const scope = new Set([...group.variables, ...group.shared]);
      const covered = (literal: FlatLiteral): boolean =>
        literal.operands.some((operand) => operand >= 0) &&
        literal.operands.every((operand) => operand < 0 || scope.has(operand));
      // Literals over the shared variables alone come along: here they prune more instances.
      const candidates =
        open.size <= MAX_REFINED_LITERALS
          ? [...open]
          : group.variables.flatMap((variable) => users[variable]);
      const literals = candidates.filter(
        (literal) => open.has(literal) && covered(literal) && open.delete(literal),
      );
      const link = this.link(literals, group.shared, sorts, parts);
      open.add(link);
      register(link);
    }
    parts.push(makeFlatClause([...open], sorts));
    return parts;
  }

  /** Adds the part, the same object for equal ones, and returns the literal that stands for it. */
  private link(
    literals: readonly FlatLiteral[],
    shared: readonly Operand[],
    sorts: readonly SortId[],
    parts: FlatClause[],
  ): FlatLiteral {
    const ordered = literals.toSorted((a, b) => a.symbol.id - b.symbol.id);
    const operands = [...new Set(ordered.flatMap((literal) => literal.operands))].filter((operand) =>
      shared.includes(operand),
    );
    const fresh: Sym = { kind: 'predicate', id: -2, name: '', args: [], result: BOOLEAN };
    const shape = makeFlatClause([...ordered, { positive: true, symbol: fresh, operands }], sorts);
    const key = `${shape.sorts} ${shape.literals.map((literal) => `${literal.positive}${literal.symbol.id}(${literal.operands})`)}`;
    let link = this.links.get(key);
    if (!link) {
      const symbol = inventSymbol(
        this.signature,
        'split',
        operands.map((operand) => sorts[operand]),
        BOOLEAN,
      );
      link = { symbol, part: makeFlatClause([...ordered, { positive: true, symbol, operands }], sorts) };
      this.links.set(key, link);
    }
    parts.push(link.part);
    return { positive: false, symbol: link.symbol, operands };
  }

  /** Takes the variable with the fewest neighbours, for as long as it is not connected to all the rest. */
  private plan({ literals, sorts }: FlatClause): Step[] {
    const neighbours = new Map(sorts.map((_, variable) => [variable, new Set<Operand>()]));
    const around = (variable: Operand): Set<Operand> => neighbours.get(variable) ?? new Set();
    const connect = (variables: readonly Operand[]): void => {
      for (const a of variables) for (const b of variables) if (a !== b) around(a).add(b);
    };
    for (const literal of literals) connect(variablesIn(literal));
    const weight = (variable: Operand): number => this.weights[sorts[variable]];
    const cost = (variable: Operand): number => {
      if (neighbours.size > MAX_REFINED_VARIABLES) return around(variable).size;
      const others = [...around(variable)];
      if (others.length === neighbours.size - 1) return Infinity;
      const missing = sum(others.map((a) => others.filter((b) => a !== b && !around(a).has(b)).length));
      return missing === 0
        ? others.length / 100
        : 1 + sum(others.map(weight)) + missing / 100 - weight(variable) / 1e4;
    };
    const steps: Step[] = [];
    let ranked: Operand[] = [];
    for (;;) {
      if (neighbours.size > MAX_RESCANNED_VARIABLES && ranked.length === 0)
        ranked = [...neighbours.keys()]
          .sort((a, b) => cost(b) - cost(a))
          .slice(-Math.ceil(neighbours.size / 4));
      const variable = ranked.pop() ?? cheapest(neighbours.keys(), cost);
      if (variable === undefined || around(variable).size === neighbours.size - 1) return steps;
      const others = [...around(variable)];
      steps.push({ variable, neighbours: others });
      neighbours.delete(variable);
      for (const other of others) around(other).delete(variable);
      connect(others);
    }
  }
}

/** A step whose whole scope is what an earlier one shares adds nothing but a predicate, so it joins that one. */
function mergeSteps(steps: readonly Step[]): { variables: Operand[]; shared: readonly Operand[] }[] {
  const groups: { variables: Operand[]; shared: readonly Operand[] }[] = [];
  for (const { variable, neighbours } of steps) {
    const last = groups.at(-1);
    if (last?.shared.includes(variable) && last.shared.length === neighbours.length + 1) {
      last.variables.push(variable);
      last.shared = neighbours;
    } else {
      groups.push({ variables: [variable], shared: neighbours });
    }
  }
  return groups;
}

export function variablesIn({ operands }: FlatLiteral): Operand[] {
  return operands.length <= MAX_SCANNED_OPERANDS
    ? operands.filter((operand, i) => operand >= 0 && operands.indexOf(operand) === i)
    : [...new Set(operands)].filter((operand) => operand >= 0);
}
