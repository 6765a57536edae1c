// A model in the layout of cvc5's finite models.
import { append, largest, range } from '../../base/collections';
import { Evaluator } from '../../logic/evaluator/evaluator';
import { forEachTuple, type Model, product } from '../../logic/model';
import { BOOLEAN, type SortId, type Sym, TRUTH_VALUES } from '../../logic/signature';
import { elementTerm } from '../../logic/term';
import { FinitudeError } from '../error';
import { oneLine } from '../szs';
import { smtName } from './names';
import type { Scope } from './scope';

const MAX_CELLS = 2 ** 24;

export class SmtModel {
  private readonly evaluator: Evaluator;
  /** By sort and element. */
  private readonly elements = new Map<SortId, readonly string[]>([[BOOLEAN, ['false', 'true']]]);
  private readonly declared: { readonly name: string; readonly symbol: Sym }[];
  readonly sizes: readonly number[];

  /** From now on, the scope knows the names of the elements. */
  constructor(
    private readonly scope: Scope,
    model: Model,
  ) {
    this.evaluator = new Evaluator(model);
    this.sizes = model.sizes;
    this.declared = [...scope.meanings].flatMap(([name, meaning]) =>
      meaning.kind === 'symbol' ? { name, symbol: meaning.symbol } : [],
    );
    const truth = scope.signature.symbols.find(({ name }) => name === '$true');
    if (truth && scope.signature.sorts[truth.result] === TRUTH_VALUES)
      this.elements.set(
        truth.result,
        range(2).map((element) => String(element === this.value(truth, []))),
      );
    for (const sort of scope.sorts.instances.keys())
      this.elements.set(
        sort,
        scope.datatypes.constructors.has(sort) ? this.constructed(sort) : this.named(sort),
      );
  }

  value(symbol: Sym, args: readonly number[]): number {
    return this.evaluator.value(symbol, args);
  }

  elementsOf(sort: SortId): readonly string[] {
    return this.elements.get(sort) ?? [];
  }

  write(): string {
    const { sorts, datatypes } = this.scope;
    const domains = [...sorts.instances]
      .filter(([sort]) => !datatypes.constructors.has(sort))
      .flatMap(([sort, { text }]) => [
        `; cardinality of ${text} is ${this.sizes[sort]}`,
        ...this.elementsOf(sort).map((element) => `; rep: ${element}`),
      ]);
    const definitions = this.declared.map(({ name, symbol }) => {
      const parameters = symbol.args
        .map((sort, i) => `(${this.parameter(i)} ${sorts.textOf(sort)})`)
        .join(' ');
      return `(define-fun ${smtName(name)} (${parameters}) ${sorts.textOf(symbol.result)} ${this.body(name, symbol)})`;
    });
    return ['(', ...domains.map(oneLine), ...definitions, ')'].join('\n');
  }

  /** It must not hide a constructor. */
  private parameter(position: number): string {
    let name = `_arg_${position + 1}`;
    while (this.scope.meanings.has(name)) name += '_';
    return name;
  }

  private named(sort: SortId): string[] {
    const { sorts, meanings } = this.scope;
    const text = sorts.textOf(sort);
    let stem = `@${text.replaceAll('|', '')}_`;
    while (range(this.sizes[sort]).some((element) => meanings.has(stem + element))) stem += '_';
    return range(this.sizes[sort]).map((element) => {
      meanings.set(stem + element, { kind: 'symbol', symbol: elementTerm(sort, element).symbol });
      return `(as ${smtName(stem + element)} ${text})`;
    });
  }

  private constructed(sort: SortId): string[] {
    const { sorts, datatypes } = this.scope;
    const elements: string[] = [];
    const hasParameters = sorts.instances.get(sort)?.args.length !== 0;
    for (const { name, symbol } of datatypes.constructors.get(sort) ?? []) {
      const head = hasParameters ? `(as ${smtName(name)} ${sorts.textOf(sort)})` : smtName(name);
      forEachTuple(
        symbol.args.map((arg) => this.sizes[arg]),
        (tuple) => {
          const fields = tuple.map((element, i) => this.elementsOf(symbol.args[i])[element]);
          elements[this.value(symbol, tuple)] = fields.length === 0 ? head : `(${head} ${fields.join(' ')})`;
        },
      );
    }
    return elements;
  }

  /** A decision tree that tests one argument after another, with the commonest branch as the last. */
  private body(name: string, symbol: Sym): string {
    const extents = this.evaluator.extentsOf(symbol);
    if (product(extents) > MAX_CELLS)
      throw new FinitudeError(
        'InputError',
        `the table of ${smtName(name)} is too large to write; use get-value`,
      );
    let branches: string[] = [];
    forEachTuple(
      extents,
      (tuple) => void branches.push(this.elementsOf(symbol.result)[this.value(symbol, tuple)]),
    );
    for (let position = extents.length - 1; position >= 0; position--) {
      const [extent, inner] = [extents[position], branches];
      branches = range(inner.length / extent).map((row) =>
        this.decision(
          this.parameter(position),
          symbol.args[position],
          inner.slice(row * extent, (row + 1) * extent),
        ),
      );
    }
    return branches[0];
  }

  /** Elements past the last branch share it. */
  private decision(parameter: string, sort: SortId, branches: readonly string[]): string {
    const tests = new Map<string, string[]>();
    for (const [i, element] of this.elementsOf(sort).entries())
      append(tests, branches[Math.min(i, branches.length - 1)], `(= ${parameter} ${element})`);
    const most = largest(
      [...tests.values()].map(({ length }) => length),
      0,
    );
    let [otherwise] = [...tests].findLast(([, { length }]) => length === most) ?? [''];
    tests.delete(otherwise);
    for (const [branch, own] of [...tests].reverse())
      otherwise = `(ite ${own.length === 1 ? own[0] : `(or ${own.join(' ')})`} ${branch} ${otherwise})`;
    return otherwise;
  }
}
