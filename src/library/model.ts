import { largest } from '../base/collections';
import { MODEL_FORMATS, type ModelFormat } from '../formats/models/format';
import { writeModel } from '../formats/models/write';
import { Evaluator } from '../logic/evaluator/evaluator';
import type { Problem } from '../logic/formula';
import type { Model as Tables } from '../logic/model';
import { spell } from '../logic/names';
import type { Sym } from '../logic/signature';
import { kindOf } from './arguments';
import { UsageRangeError } from './range-error';

/** A checked model. The elements of a sort of size n are the numbers 0 to n-1. */
export class Model {
  /** The size of the largest sort. */
  readonly size: number;
  /** By the name of the sort; untyped problems have the one sort `$i`. */
  readonly sizes: Readonly<Record<string, number>>;
  /** @internal */
  readonly problem: Problem;
  /** @internal */
  readonly evaluator: Evaluator;

  /** @internal */
  constructor(problem: Problem, tables: Tables) {
    this.problem = problem;
    this.evaluator = new Evaluator(tables);
    this.size = largest(tables.sizes, 1);
    this.sizes = Object.fromEntries(problem.signature.sorts.map((name, sort) => [name, tables.sizes[sort]]));
  }

  /** The element that a function gives for these elements. */
  value(name: string, ...args: number[]): number {
    return this.#lookUp('function', name, args);
  }

  /** Whether a predicate is true of these elements. */
  holds(name: string, ...args: number[]): boolean {
    return this.#lookUp('predicate', name, args) === 1;
  }

  /** The text that the command prints between its `SZS output` lines. */
  format(format: ModelFormat = 'tptp'): string {
    if (!MODEL_FORMATS.includes(format))
      throw new UsageRangeError(
        `there is no model format ${String(format)}, only ${MODEL_FORMATS.join(', ')}`,
      );
    return writeModel(this.problem, this.evaluator.model, format);
  }

  /** Makes `JSON.stringify(model)` give the JSON model format. */
  toJSON(): object {
    return JSON.parse(this.format('json'));
  }

  #lookUp(kind: string, name: string, args: readonly number[]): number {
    if (typeof name !== 'string')
      throw new UsageRangeError(`the name must be a string, but is ${kindOf(name)}`);
    for (const element of args)
      if (typeof element !== 'number')
        throw new UsageRangeError(`an element must be a number, but is ${kindOf(element)}`);
    const named = (spelling: string): Sym | undefined =>
      this.problem.signature.symbols.find(
        (symbol) => symbol.name === spelling && symbol.kind === kind && symbol.args.length === args.length,
      );
    const symbol = named(name) ?? named(spell(name));
    if (!symbol) throw new UsageRangeError(`there is no ${kind} ${name} of ${args.length} arguments`);
    const { sizes } = this.evaluator.model;
    const wrong = args.findIndex(
      (element, i) => !Number.isInteger(element) || element < 0 || element >= sizes[symbol.args[i]],
    );
    if (wrong >= 0)
      throw new UsageRangeError(`${args[wrong]} is no element for argument ${wrong + 1} of ${name}`);
    return this.evaluator.value(symbol, args);
  }
}
