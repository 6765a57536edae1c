// Small random problems. A problem is a function of a list of choices in which 0 is always the
// simplest, so that fast-check can shrink a failure by shrinking the list.
import fc from 'fast-check';
import { range } from '../base/collections';
import { writeCall, writeType } from '../formats/tptp/writer';

export interface Shape {
  readonly functionFree?: boolean;
  readonly equalityFree?: boolean;
  readonly ground?: boolean;
  /** Multiplies the numbers of symbols and formulas. */
  readonly scale?: number;
}

interface Declared {
  readonly name: string;
  readonly args: readonly string[];
  readonly result: string;
}

type Scope = readonly { readonly name: string; readonly sort: string }[];

export function randomProblems(shape: Shape = {}): fc.Arbitrary<string> {
  const length = 500 * (shape.scale ?? 1);
  return fc
    .array(fc.noBias(fc.nat(255)), { maxLength: length, size: 'max' })
    .map((choices) => new Builder(choices, shape).problem());
}

class Builder {
  private position = 0;
  private variableCount = 0;
  private readonly language: 'cnf' | 'fof' | 'tff';
  private readonly sorts: readonly string[];
  private readonly symbols: Declared[] = [];
  private readonly hasEquality: boolean;

  constructor(
    private readonly choices: readonly number[],
    private readonly shape: Shape,
  ) {
    const scale = shape.scale ?? 1;
    this.language = this.pick(['fof', 'cnf', 'tff']);
    this.sorts =
      this.language === 'tff' ? this.pick([['s', 't'], ['s'], ['s', '$i'], ['s', 't', 'u']]) : ['$i'];
    this.hasEquality = !shape.equalityFree && this.below(5) > 0;
    const declare = (stem: string, arity: number, result: string): unknown =>
      this.symbols.push({
        name: `${stem}${this.symbols.length}`,
        args: range(arity).map(() => this.pick(this.sorts)),
        result,
      });
    for (const sort of this.sorts)
      for (let i = this.below(4 * scale - this.sorts.length + 1); i >= 0; i--) declare('c', 0, sort);
    for (let i = shape.functionFree ? 0 : this.below(3 * scale); i > 0; i--)
      declare('f', this.pick([1, 1, 2]), this.pick(this.sorts));
    for (let i = this.below(4 * scale); i >= 0; i--) declare('p', this.pick([1, 2, 1, 0, 2, 1, 3]), '$o');
    if (this.sorts.includes('$i') && this.hasEquality && this.below(6) === 1) {
      for (const name of ['"0"', '"b"']) this.symbols.push({ name, args: [], result: '$i' });
    }
  }

  private below(count: number): number {
    return (this.choices[this.position++] ?? 0) % count;
  }

  private pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  problem(): string {
    const types = [
      ...this.sorts.filter((sort) => sort !== '$i').map((sort) => `${sort}: $tType`),
      ...this.symbols
        .filter(({ name }) => !name.startsWith('"'))
        .map(({ name, args, result }) => `${name}: ${writeType(args, result)}`),
    ];
    const records = this.language === 'tff' ? types.map((type) => `tff(type, type, ${type}).\n`) : [];
    for (let i = 1 + this.below(7 * (this.shape.scale ?? 1)); i > 0; i--) {
      const role = this.language !== 'cnf' && this.below(8) === 1 ? 'conjecture' : 'axiom';
      records.push(`${this.language}(f${i}, ${role}, ${this.statement()}).\n`);
    }
    return records.join('');
  }

  private variables(count: number, sort?: string): Scope {
    return range(count).map(() => ({
      name: `X${this.variableCount++}`,
      sort: sort ?? this.pick(this.sorts),
    }));
  }

  private quantify(quantifier: string, scope: Scope, body: string): string {
    if (this.language === 'cnf' || scope.length === 0) return body;
    return `${quantifier} [${scope.map(({ name, sort }) => (this.language === 'tff' ? `${name}: ${sort}` : name))}] : ( ${body} )`;
  }

  private statement(): string {
    if (this.shape.ground)
      return range(1 + this.below(2))
        .map(() => this.literal([]))
        .join(' | ');
    const kind = this.below(12);
    const special = kind >= 8 ? this.special() : undefined;
    if (special) return special;
    // In a function-free problem, existentials stay outermost.
    if (kind >= 4 && this.language !== 'cnf' && !this.shape.functionFree)
      return this.formula([], 2 + this.below(3));
    const scope = this.variables(this.below(5));
    return this.quantify(
      '!',
      scope,
      range(1 + this.below(3 + (kind % 2)))
        .map(() => this.literal(scope))
        .join(' | '),
    );
  }

  /** The shapes that reductions look for, which chance alone would rarely produce. */
  private special(): string | undefined {
    const symbol = this.pick(this.symbols);
    const sort = this.pick(this.sorts);
    const scope = symbol.args.flatMap((arg) => this.variables(1, arg));
    const head = writeCall(
      symbol.name,
      scope.map(({ name }) => name),
    );
    const swapped = writeCall(symbol.name, scope.map(({ name }) => name).reverse());
    const constants = this.symbols
      .filter(({ args, result }) => args.length === 0 && result === sort)
      .map(({ name }) => name);
    const kind = this.below(7);
    if (symbol.result === '$o' && kind <= 1) {
      if (kind === 0 && symbol.args.length === 2 && symbol.args[0] === symbol.args[1])
        return this.quantify('!', scope, `~ ${head} | ${swapped}`);
      return this.language === 'cnf' || this.shape.functionFree
        ? undefined
        : this.quantify('!', scope, `${head} <=> ${this.formula(scope, 2)}`);
    }
    if (!this.hasEquality) return undefined;
    if (kind === 0 && symbol.args.length === 2 && symbol.args[0] === symbol.args[1])
      return this.quantify('!', scope, `${head} = ${swapped}`);
    if (kind <= 1)
      return this.quantify(
        '!',
        scope,
        `${head} ${this.pick(['=', '!='])} ${this.term(symbol.result, scope, 2)}`,
      );
    if (kind === 2 && symbol.result !== '$o' && scope.length > 0) {
      const [other] = this.variables(1, scope[0].sort);
      const twin = writeCall(
        symbol.name,
        [other, ...scope.slice(1)].map(({ name }) => name),
      );
      return this.quantify('!', [...scope, other], `${head} != ${twin} | ${scope[0].name} = ${other.name}`);
    }
    if (kind <= 3) {
      const [variable] = this.variables(1, sort);
      const cases = range(1 + this.below(3)).map(() => `${variable.name} = ${this.term(sort, [], 1)}`);
      return this.quantify(
        '!',
        [variable],
        [...cases, ...(kind === 2 ? [this.literal([variable])] : [])].join(' | '),
      );
    }
    if (kind === 4 && this.language !== 'cnf') return writeCall('$distinct', constants);
    return `${this.pick(constants)} != ${this.term(sort, [], 1)}`;
  }

  private formula(scope: Scope, depth: number): string {
    const kind = depth === 0 ? 0 : this.below(8);
    if (kind === 0) return this.literal(scope);
    if (kind === 1) return `~ ( ${this.formula(scope, depth - 1)} )`;
    if (kind <= 4) {
      const bound = this.variables(this.pick([1, 1, 2]));
      return this.quantify(this.pick(['!', '?']), bound, this.formula([...scope, ...bound], depth - 1));
    }
    const connective = this.pick(['&', '|', '=>', '<=>', '&', '|', '<=', '<~>', '~|', '~&']);
    return `( ${this.formula(scope, depth - 1)} ${connective} ${this.formula(scope, depth - 1)} )`;
  }

  private literal(scope: Scope): string {
    const positive = this.below(2) === 0;
    const kind = this.below(40);
    if (kind === 39) return positive ? '$true' : '$false';
    if (this.hasEquality && kind >= 24) {
      const sort = this.pick(this.sorts);
      return `${this.term(sort, scope, 2)} ${positive ? '=' : '!='} ${this.term(sort, scope, 2)}`;
    }
    const { name, args } = this.pick(this.symbols.filter(({ result }) => result === '$o'));
    return `${positive ? '' : '~ '}${writeCall(
      name,
      args.map((sort) => this.term(sort, scope, 2)),
    )}`;
  }

  private term(sort: string, scope: Scope, depth: number): string {
    const variables = scope.filter((variable) => variable.sort === sort);
    if (variables.length > 0 && this.below(8) < 5) return this.pick(variables).name;
    const { name, args } = this.pick(
      this.symbols.filter((symbol) => symbol.result === sort && (depth > 0 || symbol.args.length === 0)),
    );
    return writeCall(
      name,
      args.map((arg) => this.term(arg, scope, depth - 1)),
    );
  }
}
