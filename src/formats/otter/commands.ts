// The sentences of a ModGen or Mace4 file: lists, settings and declarations of operators.
import { type FileSettings, ITERATIONS } from '../../logic/frame';
import type { Lexer } from './lexer';
import { type Fixity, isConnective, type Notation, type OperatorTable } from './notation';
import { LIST, type Parser, type Tree } from './parser';
import { isNumeral, MAX_ELEMENTS } from './vocabulary';

const LIST_COMMANDS = ['formulas', 'clauses', 'list', 'formula_list', 'terms', 'weight_list'];
/** They steer a prover's search and say nothing about models. */
const SKIPPED_COMMANDS = /^(lex|skolem|function_order|predicate_order|special_unary|lrpo_\w+)$/;
/** The flags that change what a file means. */
const FLAGS = ['arithmetic', 'integer_ring', 'order_domain', 'prolog_style_variables'];

const FIXITIES = new Map<string, Fixity>([
  ['infix', 'xfx'],
  ['infix_left', 'yfx'],
  ['infix_right', 'xfy'],
  ['prefix', 'fy'],
  ['prefix_paren', 'fx'],
  ['postfix', 'yf'],
  ['postfix_paren', 'xf'],
  ...(['xfx', 'xfy', 'yfx', 'fx', 'fy', 'xf', 'yf'] as const).map((fixity) => [fixity, fixity] as const),
]);

const ARITHMETIC_OPERATORS: OperatorTable = [
  [490, 'xfy', '+'],
  [470, 'xfy', '*'],
  [460, 'xfx', '/ mod'],
];

const NUMERIC_SETTINGS = new Map<string, readonly Exclude<keyof FileSettings, 'iterate'>[]>([
  ['domain_size', ['minSize', 'maxSize']],
  ['start_size', ['minSize']],
  ['end_size', ['maxSize']],
  ['iterate_up_to', ['maxSize']],
  ['increment', ['increment']],
  ['max_models', ['maxModels']],
  ['MODEL', ['maxModels']],
  ['max_seconds', ['timeLimit']],
  ['max_seconds_per', ['secondsPerSize']],
]);

export interface List {
  readonly command: string;
  readonly name: string;
  readonly items: readonly Tree[];
}

export class Commands {
  readonly lists: List[] = [];
  /** `sort` and `func`. */
  readonly declarations: Tree[] = [];
  readonly flags = new Set<string>();
  readonly settings: FileSettings = {};
  readonly skipped = new Set<string>();
  private openConditions = 0;

  /** Lists that are not `wanted` are skipped unread. */
  constructor(
    private readonly lexer: Lexer,
    private readonly notation: Notation,
    private readonly parser: Parser,
    private readonly wanted: (command: string, name: string) => boolean,
  ) {
    while (!lexer.at('end')) {
      lexer.splitsOperators = !['op', 'redeclare'].includes(lexer.value);
      const command = parser.sentence();
      lexer.splitsOperators = true;
      this.obey(command);
    }
    if (this.openConditions > 0) lexer.unexpected('end_if');
  }

  private obey(command: Tree): void {
    const { name, args, start } = command;
    const [first, second] = args;
    const is = (expected: string, count: number): boolean => name === expected && args.length === count;
    if (LIST_COMMANDS.includes(name) && args.length === 1) this.readList(name, first.name);
    else if (is('set', 1) || is('clear', 1)) this.setFlag(first.name, name === 'set');
    else if (is('assign', 2)) this.assign(first, second);
    else if (is('op', 2) || is('op', 3)) this.declareOperators(args);
    else if (is('redeclare', 2) && isConnective(first.name))
      this.notation.redeclare(first.name, unquoted(second));
    else if (is('if', 1)) this.enterCondition(first.name);
    else if (is('end_if', 0) && this.openConditions > 0) this.openConditions--;
    else if (name === 'sort' || name === 'func') this.declarations.push(command);
    else if (SKIPPED_COMMANDS.test(name)) this.skipped.add(name);
    else if (name === 'make_evaluable') this.lexer.unsupported(name, start);
    else
      this.lexer.fail(
        'SyntaxError',
        `expected a command such as formulas(...), list(...) or assign(...), found ${name} with ${args.length} arguments`,
        start,
      );
  }

  private readList(command: string, name: string): void {
    const { lexer } = this;
    const items: Tree[] = [];
    const isWanted = this.wanted(command, name);
    while (!lexer.atName('end_of_list')) {
      if (lexer.at('end')) lexer.unexpected('end_of_list');
      if (isWanted) items.push(this.parser.sentence());
      else lexer.advance();
    }
    this.parser.sentence();
    if (isWanted) this.lists.push({ command, name, items });
    else this.skipped.add(`${command}(${name})`);
  }

  private enterCondition(program: string): void {
    const { lexer } = this;
    if (program === 'Mace4') {
      this.openConditions++;
      return;
    }
    for (let depth = 1; depth > 0; lexer.advance()) {
      if (lexer.at('end')) lexer.unexpected('end_if');
      if (lexer.atName('end_if')) depth--;
      else if (
        lexer.atName('if') &&
        lexer.lookAhead(
          () =>
            lexer.accept('name') &&
            lexer.accept('(') &&
            lexer.accept('name') &&
            lexer.accept(')') &&
            lexer.at('.'),
        )
      )
        depth++;
    }
    lexer.expect('.');
    this.skipped.add(`if(${program})`);
  }

  private setFlag(flag: string, isOn: boolean): void {
    const iteration = ITERATIONS.find((name) => flag === `iterate_${name}`);
    if (iteration) this.settings.iterate = isOn ? iteration : undefined;
    else if (!FLAGS.includes(flag)) this.skipped.add(flag);
    else if (isOn) this.flags.add(flag);
    else this.flags.delete(flag);
    if (flag === 'arithmetic' && isOn) this.notation.declareAll(ARITHMETIC_OPERATORS);
  }

  private assign({ name }: Tree, value: Tree): void {
    const refuse = (what: string): never =>
      this.lexer.fail('SemanticError', `${name} must be ${what}`, value.start);
    if (name === 'iterate') {
      this.settings.iterate =
        ITERATIONS.find((other) => other === value.name) ?? refuse(`one of ${ITERATIONS.join(', ')}`);
      return;
    }
    const fields = NUMERIC_SETTINGS.get(name);
    if (!fields) this.skipped.add(name);
    for (const field of fields ?? []) {
      const isNone = value.name === '-' && value.args.length === 1 && value.args[0].name === '1';
      if (!isNone && !isNumeral(value)) refuse('a whole number, or -1 for none');
      if (field === 'minSize' && Number(value.name) > MAX_ELEMENTS) refuse(`at most ${MAX_ELEMENTS}`);
      this.settings[field] = Number(value.name) || (field === 'maxModels' ? Infinity : undefined);
    }
  }

  private declareOperators(args: readonly Tree[]): void {
    const [type, symbols] = args.slice(-2);
    const fixity = FIXITIES.get(type.name);
    const precedence = args.length === 3 && isNumeral(args[0]) ? Number(args[0].name) : 0;
    if (type.name !== 'ordinary' && !(fixity && precedence >= 1 && precedence <= 999))
      this.lexer.fail(
        'SemanticError',
        'an operator has a precedence from 1 to 999 and a type such as infix, prefix or postfix',
        args[0].start,
      );
    for (const symbol of symbols.name === LIST ? symbols.args : [symbols])
      this.notation.declare(unquoted(symbol), fixity && { precedence, fixity });
  }
}

function unquoted({ name }: Tree): string {
  return name.replace(/^"(.+)"$/, '$1');
}
