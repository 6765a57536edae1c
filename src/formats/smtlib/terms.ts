// The terms of a script as expressions, with their sorts checked.
import { range } from '../../base/collections';
import { type Recursion, run } from '../../base/trampoline';
import type { Binder, Expression, Operator } from '../../logic/expression';
import { BOOLEAN, type SortId } from '../../logic/signature';
import { abbreviated, binderOf, type Mismatch, operation, quantified, variable } from '../expressions/build';
import type { Constructor } from './datatypes';
import { smtName } from './names';
import type { Meaning, Scope } from './scope';
import { itemsOf, keywordOf, malformed, nameOf, numberOf, refuse, type Sexp, unsupported } from './syntax';
import { theoryOf } from './theories';

const OPERATORS = new Map<string, Operator>([
  ...(['not', 'and', 'or', 'distinct', 'ite', 'implies'] as const).map((name) => [name, name] as const),
  ['=>', 'implies'],
  ['=', 'equal'],
  ['iff', 'equal'],
  ['if', 'ite'],
]);
const LITERALS = { numeral: 'arithmetic', decimal: 'arithmetic', bits: 'bit-vectors', string: 'strings' };

export function mismatchAt(at: Sexp): Mismatch {
  return (reason) => refuse(at, 'TypeError', reason);
}

export function readBinders(scope: Scope, list: Sexp): Binder[] {
  return itemsOf(list, 'a list of (NAME SORT)').map((pair) => {
    const [name, sort] = itemsOf(pair, '(NAME SORT)', 2, 2);
    return binderOf(nameOf(name), scope.sorts.resolve(sort));
  });
}

export function readTerm(scope: Scope, at: Sexp, parameters: readonly Binder[] = []): Expression {
  return run(new TermReader(scope).within(parameters, at));
}

export function readFormula(scope: Scope, at: Sexp): Expression {
  return scope.builder.require(readTerm(scope, at), BOOLEAN, 'a formula', mismatchAt(at));
}

class TermReader {
  /** By name, innermost last. */
  private readonly locals = new Map<string, Binder[]>();
  private localCount = 0;

  constructor(private readonly scope: Scope) {}

  *within(binders: readonly Binder[], at: Sexp): Recursion<Expression> {
    for (const binder of binders) {
      if (!this.locals.get(binder.name)?.push(binder)) this.locals.set(binder.name, [binder]);
    }
    this.localCount += binders.length;
    const body = yield this.read(at);
    this.localCount -= binders.length;
    for (const { name } of binders) this.locals.get(name)?.pop();
    return body;
  }

  private *read(at: Sexp): Recursion<Expression> {
    if (at.kind === 'symbol') return this.functionFor(at)([]);
    if (at.kind === 'keyword') malformed(at, 'a term');
    if (at.kind !== 'list') unsupported(at, `${LITERALS[at.kind]} (${at.value.slice(0, 40)})`);
    // Z3 writes a function of that name without bars.
    const keyword =
      at.items[0]?.value === 'match' && this.scope.meanings.has('match') ? undefined : keywordOf(at);
    switch (keyword) {
      case 'let':
        return yield this.readLet(at);
      case 'match':
        return yield this.readMatch(at);
      case '!':
        return this.annotated(at, yield this.read(itemsOf(at, '(! TERM :ATTRIBUTE...)', 2)[1]));
      case '_':
      case 'as':
        return this.functionFor(at)([]);
      case 'forall':
      case 'exists': {
        const [, list, body] = itemsOf(at, `(${keyword} ((NAME SORT)...) FORMULA)`, 3, 3);
        const binders = readBinders(this.scope, list);
        const formula = yield this.within(binders, body);
        this.scope.builder.require(formula, BOOLEAN, `the body of ${keyword}`, mismatchAt(body));
        return quantified(keyword, binders, formula);
      }
    }
    const [head, ...rest] = itemsOf(at, 'a term', 1);
    const apply = this.functionFor(head);
    const args: Expression[] = [];
    for (const arg of rest) args.push(yield this.read(arg));
    return apply(args);
  }

  private *readLet(at: Sexp): Recursion<Expression> {
    const [, list, body] = itemsOf(at, '(let ((NAME TERM)...) TERM)', 3, 3);
    const pairs = itemsOf(list, 'a list of (NAME TERM)').map((pair) => itemsOf(pair, '(NAME TERM)', 2, 2));
    const values: Expression[] = [];
    for (const [, value] of pairs) values.push(yield this.read(value));
    const binders = pairs.map(([name], i) => binderOf(nameOf(name), values[i].sort));
    return abbreviated(binders, values, yield this.within(binders, body));
  }

  /** Patterns and weights only steer other solvers. A name under a binder might not be closed, so it cannot be used. */
  private annotated({ items }: Sexp, body: Expression): Expression {
    for (const [i, { kind, value }] of items.entries())
      if (kind === 'keyword' && value === ':named')
        this.scope.define(
          items[i + 1] ?? items[i],
          this.localCount === 0
            ? { kind: 'macro', macro: { parameters: [], body } }
            : { kind: 'unsupported', reason: 'not supported: a name that was given under a binder' },
        );
    return body;
  }

  private *readMatch(at: Sexp): Recursion<Expression> {
    const { datatypes, builder } = this.scope;
    const [, term, list] = itemsOf(at, '(match TERM ((PATTERN TERM)...))', 3, 3);
    const value = yield this.read(term);
    const subject = binderOf('x', value.sort);
    const constructors =
      datatypes.constructors.get(value.sort) ?? mismatchAt(term)('only a datatype can be matched');
    const cases: { own: Constructor | undefined; result: Expression }[] = [];
    for (const pair of itemsOf(list, 'a list of (PATTERN TERM)', 1)) {
      const [pattern, body] = itemsOf(pair, '(PATTERN TERM)', 2, 2);
      const [head, ...names] = pattern.kind === 'list' ? itemsOf(pattern, 'a pattern', 1) : [pattern];
      const own = constructors.find(({ name }) => name === nameOf(head));
      if (own ? own.selectors.length !== names.length : pattern.kind === 'list')
        mismatchAt(pattern)('this pattern fits no constructor');
      const values = own?.selectors.map((selector) => datatypes.apply(selector, [variable(subject)], at)) ?? [
        variable(subject),
      ];
      const binders = (own ? names : [head]).map((name, i) => binderOf(nameOf(name), values[i].sort));
      cases.push({ own, result: abbreviated(binders, values, yield this.within(binders, body)) });
    }
    const covered = new Set(cases.map(({ own }) => own));
    if (!covered.has(undefined) && covered.size < constructors.length)
      mismatchAt(at)('this match leaves out a constructor');
    let { result: rest } = cases[cases.length - 1];
    for (const { own, result } of cases.slice(0, -1).reverse()) {
      const fits = own ? datatypes.test(own, variable(subject), at) : operation('and', []);
      rest = builder.operate('ite', [fits, result, rest], mismatchAt(at), 'match');
    }
    return abbreviated([subject], [value], rest);
  }

  /** It is looked up before its arguments are read, so that a theory is named by its function. */
  private functionFor(at: Sexp, sort?: SortId): (args: readonly Expression[]) => Expression {
    const { scope } = this;
    const fail = mismatchAt(at);
    if (keywordOf(at) === 'as' && sort === undefined) {
      const [, name, written] = itemsOf(at, '(as NAME SORT)', 3, 3);
      const wanted = scope.sorts.resolve(written);
      const apply = this.functionFor(name, wanted);
      return (args) => scope.builder.require(apply(args), wanted, name.value, fail);
    }
    if (keywordOf(at) === '_') return this.indexedFunction(at);
    const name = at.kind === 'symbol' ? at.value : malformed(at, 'the name of a function');
    const local = this.locals.get(name)?.at(-1);
    if (local)
      return (args) =>
        args.length === 0 ? variable(local) : fail(`the variable ${name} takes no arguments`);
    const meaning = scope.lookUp(name);
    if (meaning) return (args) => this.applied(meaning, args, at, sort);
    const theory = !OPERATORS.has(name) && theoryOf(name);
    return theory ? unsupported(at, theory) : (args) => this.core(name, args, at);
  }

  private indexedFunction(at: Sexp): (args: readonly Expression[]) => Expression {
    const [, head, index, bound] = itemsOf(at, '(_ NAME INDEX...)', 3);
    if (head.value === 'is') {
      const tester =
        this.scope.testerOf(nameOf(index)) ?? mismatchAt(index)(`${index.value} is no constructor`);
      return (args) => this.applied(tester, args, at);
    }
    if (head.value !== 'fmf.card' || !bound)
      unsupported(at, theoryOf(head.value) ?? `the indexed symbol ${head.value}`);
    // cvc5's way to say that a sort has at most so many elements.
    const sort = this.scope.sorts.resolve(index);
    at.lexer.limitArity(numberOf(bound), bound.start);
    const [any, ...elements] = range(numberOf(bound) + 1).map((i) => binderOf(`x${i}`, sort));
    const cases = elements.map((element) => operation('equal', [variable(any), variable(element)]));
    return (args) =>
      args.length === 0
        ? quantified('exists', elements, quantified('forall', [any], operation('or', cases)))
        : mismatchAt(at)('fmf.card takes no arguments');
  }

  private core(name: string, args: readonly Expression[], at: Sexp): Expression {
    const operate = (kind: Operator, parts: readonly Expression[]): Expression =>
      this.scope.builder.operate(kind, parts, mismatchAt(at), name);
    if ((name === 'true' || name === 'false') && args.length === 0)
      return operation(name === 'true' ? 'and' : 'or', []);
    const kind = OPERATORS.get(name);
    if (!kind && name !== 'xor') refuse(at, 'SemanticError', `${smtName(name)} is not declared`);
    if (kind && kind !== 'implies') return operate(kind, args);
    if (args.length === 0) mismatchAt(at)(`${name} needs arguments`);
    operate('and', args);
    if (!kind) return args.reduce((left, right) => operation('distinct', [left, right]));
    return args.reduceRight((right, left) => operation('implies', [left, right]));
  }

  private applied(meaning: Meaning, args: readonly Expression[], at: Sexp, wanted?: SortId): Expression {
    const { builder, datatypes, sorts } = this.scope;
    const [fail, name] = [mismatchAt(at), at.kind === 'symbol' ? smtName(at.value) : at.lexer.textOf(at)];
    if (meaning.kind === 'unsupported') refuse(at, 'Inappropriate', meaning.reason);
    if (meaning.kind === 'symbol') return builder.apply(meaning.symbol, args, fail, name);
    if (meaning.kind === 'macro') return builder.call(meaning.macro, args, fail, name);
    const { family, index } = meaning;
    const given = args.map(({ sort }) => sort);
    if (meaning.kind !== 'constructor' && args.length !== 1)
      fail(`${name} takes 1 argument, but has ${args.length}`);
    const sort =
      meaning.kind !== 'constructor'
        ? given[0]
        : (wanted ??
          datatypes.infer(family, index, given, at) ??
          fail(`write (as ${name} SORT) to say which sort is meant`));
    const own =
      sorts.instances.get(sort)?.family === family ? datatypes.constructors.get(sort)?.[index] : undefined;
    if (!own) return fail(`${name} belongs to ${smtName(family.name)}, not to ${sorts.textOf(sort)}`);
    if (meaning.kind === 'tester') return datatypes.test(own, args[0], at);
    return builder.apply(
      meaning.kind === 'selector' ? own.selectors[meaning.field] : own.symbol,
      args,
      fail,
      name,
    );
  }
}
