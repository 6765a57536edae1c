// The commands that declare, define and assert, and the problem that they add up to.
import type { Binder, Expression } from '../../logic/expression';
import type { Problem } from '../../logic/formula';
import { addSymbol, INDIVIDUALS, type SortId, type Sym } from '../../logic/signature';
import { FinitudeError } from '../error';
import { operation, quantified, variable } from '../expressions/build';
import { Lowering } from '../expressions/lowering';
import { signatureName } from './names';
import { Scope } from './scope';
import { bindingsOf } from './sorts';
import { itemsOf, keywordOf, nameOf, numberOf, refuse, type Sexp, unsupported } from './syntax';
import { mismatchAt, readBinders, readFormula, readTerm } from './terms';

interface Command {
  /** A word in brackets may be left out. */
  readonly operands: string;
  run(script: Script, operands: readonly Sexp[]): void;
}

const COMMANDS = new Map<string, Command>(
  Object.entries<Command>({
    assert: { operands: 'FORMULA', run: (script, [formula]) => script.assert(formula) },
    'declare-sort': {
      operands: 'NAME [ARITY]',
      run: (script, [name, arity]) => script.declareSort(name, arity),
    },
    'define-sort': {
      operands: 'NAME (NAME...) SORT',
      run: (script, [name, list, sort]) => script.defineSort(name, list, sort),
    },
    'declare-const': { operands: 'NAME SORT', run: (script, [name, sort]) => script.declare(name, [], sort) },
    'declare-fun': {
      operands: 'NAME (SORT...) SORT',
      run: (script, [name, args, sort]) => script.declare(name, itemsOf(args, 'a list of sorts'), sort),
    },
    'define-const': {
      operands: 'NAME SORT TERM',
      run: (script, [name, sort, body]) => script.define(name, undefined, sort, body),
    },
    'define-fun': {
      operands: 'NAME (PARAMETER...) SORT TERM',
      run: (script, [name, list, sort, body]) => script.define(name, list, sort, body),
    },
    'define-fun-rec': {
      operands: 'NAME (PARAMETER...) SORT TERM',
      run: (script, operands) => script.defineRecursively([operands], [operands[3]]),
    },
    'define-funs-rec': {
      operands: '(DECLARATION...) (TERM...)',
      run(script, [list, bodies]) {
        const heads = itemsOf(list, 'a list of declarations').map((head) =>
          itemsOf(head, '(NAME (PARAMETER...) SORT)', 3, 3),
        );
        script.defineRecursively(
          heads,
          itemsOf(bodies, 'a term for each function', heads.length, heads.length),
        );
      },
    },
    'declare-datatype': {
      operands: 'NAME (CONSTRUCTOR...)',
      run: (script, [name, body]) => script.declareDatatype(name, body),
    },
    'declare-datatypes': {
      operands: '(SORT...) (DATATYPE...)',
      run: (script, [sorts, bodies]) => script.declareDatatypes(sorts, bodies),
    },
  }),
);

/** Other solvers' commands that would change the problem. */
const FOREIGN =
  /^(declare|define|assert)-|^(rule|query|minimize|maximize|constraint|synth-.*|block-model.*|include)$/;

/** Whether a command is for a `Script`. */
export function shapesProblem(name: string): boolean {
  return COMMANDS.has(name) || FOREIGN.test(name);
}

export class Script {
  readonly scope = new Scope();
  private readonly assertions: { readonly name: string; readonly formula: Expression }[] = [];

  constructor(commands: readonly Sexp[] = []) {
    for (const command of commands) this.run(command);
  }

  run(at: Sexp): void {
    const name = at.items[0].value;
    const { operands, run } = COMMANDS.get(name) ?? unsupported(at, `the command ${name}`);
    const most = 1 + operands.split(' ').length;
    run(this, itemsOf(at, `(${name} ${operands})`, most - Number(operands.endsWith(']')), most).slice(1));
  }

  problem(): Problem {
    const { signature, datatypes } = this.scope;
    const lowering = new Lowering(signature);
    // The language marks no goal. Tools assert its denial before the background facts, or after all of them.
    const formulas = this.assertions.map(({ formula }) => formula);
    const goals = [formulas.find(isDenial), formulas.slice(-1).find(isDenial)];
    const statements = [...datatypes.axioms, ...this.assertions].map(({ name, formula }) => ({
      isNegatedGoal: goals.includes(formula),
      name,
      conjecture: false,
      ...lowering.statement(formula),
    }));
    if (signature.sorts.length === 0) signature.sorts.push(INDIVIDUALS);
    return lowering.complete({ signature, statements, typed: true, hasBareNames: true }, datatypes.all());
  }

  assert(at: Sexp): void {
    const label = keywordOf(at) === '!' ? at.items.findIndex(({ value }) => value === ':named') : -1;
    const formula = readFormula(this.scope, at);
    const name = label > 0 ? at.items[label + 1].value : `assertion_${this.assertions.length + 1}`;
    this.assertions.push({ name: signatureName(name), formula });
  }

  declareSort(name: Sexp, arity: Sexp | undefined): void {
    const family = { name: nameOf(name), arity: arity ? numberOf(arity) : 0 };
    this.scope.sorts.declare(name, family);
    if (family.arity === 0) this.scope.sorts.instantiate(family, [], name);
  }

  defineSort(name: Sexp, list: Sexp, body: Sexp): void {
    const { sorts } = this.scope;
    const parameters = itemsOf(list, 'a list of names').map(nameOf);
    const make = (args: readonly SortId[]): SortId => sorts.resolve(body, bindingsOf(parameters, args));
    sorts.declare(name, { name: nameOf(name), arity: parameters.length, make });
  }

  declare(name: Sexp, args: readonly Sexp[], result: Sexp): void {
    const { sorts, meanings, builder } = this.scope;
    const known = meanings.get(name.value);
    if (
      known?.kind === 'symbol' &&
      String(builder.parametersOf(known.symbol)) !== String(args.map((arg) => sorts.resolve(arg)))
    )
      unsupported(name, 'overloading');
    this.unlessUnsupported(name, () =>
      this.addSymbol(
        name,
        args.map((arg) => sorts.resolve(arg)),
        sorts.resolve(result),
      ),
    );
  }

  define(name: Sexp, list: Sexp | undefined, sort: Sexp, term: Sexp): void {
    const { scope } = this;
    this.unlessUnsupported(name, () => {
      const parameters = list ? readBinders(scope, list) : [];
      const body = this.readBody(term, parameters, scope.sorts.resolve(sort));
      scope.define(name, { kind: 'macro', macro: { parameters, body } });
    });
  }

  /** The standard gives these the meaning of declarations with an equation for each. */
  defineRecursively(heads: readonly (readonly Sexp[])[], terms: readonly Sexp[]): void {
    const { scope } = this;
    const declared = heads.map(([name, list, sort]) => {
      const parameters = readBinders(scope, list);
      const sorts = parameters.map((parameter) => parameter.sort);
      return { parameters, symbol: this.addSymbol(name, sorts, scope.sorts.resolve(sort)) };
    });
    for (const [i, { parameters, symbol }] of declared.entries()) {
      const head = scope.builder.apply(symbol, parameters.map(variable), mismatchAt(terms[i]));
      const equation = operation('equal', [head, this.readBody(terms[i], parameters, symbol.result)]);
      this.assertions.push({ name: symbol.name, formula: quantified('forall', parameters, equation) });
    }
  }

  declareDatatype(name: Sexp, body: Sexp, parameters?: readonly Sexp[]): void {
    const { scope } = this;
    const family = scope.datatypes.declare(name, body, parameters);
    for (const [index, form] of family.forms.entries()) {
      scope.define(form.name, { kind: 'constructor', family, index });
      for (const [field, own] of form.fields.entries())
        scope.define(own.name, { kind: 'selector', family, index, field });
    }
  }

  declareDatatypes(sorts: Sexp, list: Sexp): void {
    const heads = itemsOf(sorts, 'a list of (NAME ARITY)');
    if (heads[0]?.kind === 'list') {
      for (const [i, body] of itemsOf(
        list,
        'constructors for each sort',
        heads.length,
        heads.length,
      ).entries())
        this.declareDatatype(itemsOf(heads[i], '(NAME ARITY)', 2, 2)[0], body);
      return;
    }
    // Before 2.6, the first list had the parameters, and each datatype began with its name.
    for (const body of itemsOf(list, 'a list of datatypes')) {
      const [name, ...items] = itemsOf(body, '(NAME CONSTRUCTOR...)', 2);
      this.declareDatatype(name, { ...body, items }, heads);
    }
  }

  private readBody(term: Sexp, parameters: readonly Binder[], sort: SortId): Expression {
    return this.scope.builder.require(
      readTerm(this.scope, term, parameters),
      sort,
      'the definition',
      mismatchAt(term),
    );
  }

  private addSymbol(name: Sexp, args: readonly SortId[], result: SortId): Sym {
    const { scope } = this;
    name.lexer.limitArity(args.length, name.start);
    const sorts = args.map((sort) => scope.builder.argumentSort(sort));
    const symbol = addSymbol(scope.signature, signatureName(nameOf(name)), sorts, result);
    scope.define(name, { kind: 'symbol', symbol });
    return symbol;
  }

  private unlessUnsupported(name: Sexp, declare: () => void): void {
    try {
      declare();
    } catch (error) {
      if (!(error instanceof FinitudeError) || error.status !== 'Inappropriate') throw error;
      this.scope.define(name, { kind: 'unsupported', reason: error.reason });
    }
  }
}

function isDenial(formula: Expression): boolean {
  let body = formula;
  while (body.kind === 'let') body = body.body;
  return body.kind === 'not';
}

export function commandName(at: Sexp): string {
  return keywordOf(at) ?? refuse(at, 'SyntaxError', 'expected a command, such as (assert FORMULA)');
}
