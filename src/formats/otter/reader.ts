// The two descendants of Otter's language: Mace4's and ModGen's.
import type { Problem } from '../../logic/formula';
import type { SourceFile } from '../tptp/reader';
import { mace4Arithmetic, modGenArithmetic } from './built-ins';
import { Commands } from './commands';
import { Lexer } from './lexer';
import { Notation, type OperatorTable } from './notation';
import { LIST, Parser, type Tree } from './parser';
import { PROPERTIES, propertyStatements } from './properties';
import { Statements } from './statements';
import type { Dialect } from './translator';
import { isNumeral, Vocabulary } from './vocabulary';

const MACE4_OPERATORS: OperatorTable = [
  [700, 'xfx', '!== @< @<= @> @>='],
  [500, 'xfx', '+ * @ / \\ ^ v'],
  [300, 'yf', "'"],
];
const OTTER_OPERATORS: OperatorTable = [
  [500, 'xfy', '+'],
  [500, 'xfx', '-'],
  [400, 'xfy', '*'],
  [400, 'xfx', '/'],
  [300, 'xfx', 'mod'],
];
const MODGEN_OPERATORS: OperatorTable = [
  [500, 'yfx', '+ -'],
  [400, 'yfx', '* / mod'],
];

/** The lists of an Otter file that belong to its problem. */
const OTTER_LISTS = ['usable', 'sos', 'axioms', 'demodulators', 'passive'];
const SKIPPED_OTTER_LISTS = /^(hot|hints\d?)$/;

/** The operators differ, so the dialect has to be known before parsing. It shows in how sentences begin. */
export function readOtter(file: SourceFile): Problem {
  const text = file.text.replace(/%BEGIN[\s\S]*?(END%|$)|%.*/g, '');
  const has = (command: string): boolean => new RegExp(`(^|\\.)\\s*${command}`).test(text);
  if (has('(formulas|clauses)\\s*\\(')) return readMace4(file);
  const hasSorts = has('(sort|func)\\s*\\(');
  const isOtter = has(`(formula_list\\s*\\(|list\\s*\\(\\s*(${OTTER_LISTS.join('|')})\\b)`);
  return hasSorts || isOtter ? readModGen(file, hasSorts) : readMace4(file);
}

function begin(
  { path, text }: SourceFile,
  language: string,
  operators: OperatorTable,
): { lexer: Lexer; notation: Notation; vocabulary: Vocabulary } {
  const notation = new Notation(operators);
  const lexer = new Lexer(path, text, language, (name) => notation.isOperator(name));
  return { lexer, notation, vocabulary: new Vocabulary(lexer) };
}

function variableRule({ flags }: Commands, prologStyle: RegExp): Dialect['freeVariable'] {
  const first = flags.has('prolog_style_variables') ? prologStyle : /^[u-z]/;
  return (name) => first.test(name);
}

function readMace4(file: SourceFile): Problem {
  const { lexer, notation, vocabulary } = begin(file, 'Mace4', MACE4_OPERATORS);
  const commands = new Commands(lexer, notation, new Parser(lexer, notation), (command, name) => {
    if (command === 'formula_list' || (command === 'list' && OTTER_LISTS.includes(name)))
      lexer.fail(
        'SyntaxError',
        `${command}(${name}) is Otter's; beside formulas(...), write formulas(${name})`,
      );
    return command === 'formulas' || command === 'clauses' ? name !== 'hints' : name === 'distinct';
  });
  for (const { name, start } of commands.declarations)
    lexer.fail('SyntaxError', `${name} is ModGen's, and does not go with formulas(...)`, start);
  vocabulary.declareIndividuals();
  const dialect = { ...mace4Arithmetic(commands.flags), freeVariable: variableRule(commands, /^[A-Z]/) };
  const statements = new Statements({ lexer, notation, vocabulary, dialect }, file.text);
  for (const { command, name, items } of commands.lists.filter((list) => list.name !== 'goals')) {
    const isDistinct = name === 'distinct' && (command === 'list' || command === 'terms');
    for (const item of items) statements.add([item], isDistinct ? 'distinct' : 'axiom');
  }
  // Every goal has to be false, and so has their disjunction.
  const goals = commands.lists.flatMap(({ name, items }) => (name === 'goals' ? items : []));
  if (goals.length > 0) statements.add(goals, 'goal');
  return statements.finish({ usualStart: 2, settings: commands.settings, skipped: [...commands.skipped] });
}

function readModGen(file: SourceFile, hasSorts: boolean): Problem {
  const { lexer, notation, vocabulary } = begin(
    file,
    'ModGen',
    hasSorts ? MODGEN_OPERATORS : OTTER_OPERATORS,
  );
  const commands = new Commands(lexer, notation, new Parser(lexer, notation, true), (command, name) => {
    if (command === 'weight_list' || SKIPPED_OTTER_LISTS.test(name)) return false;
    return OTTER_LISTS.includes(name) || lexer.fail('SemanticError', `there is no list ${name}; use usable`);
  });
  const refuse = ({ start }: Tree, example: string): never =>
    lexer.fail('SyntaxError', `a declaration looks like ${example}`, start);
  const sorts = commands.declarations.filter(({ name }) => name === 'sort');
  for (const declaration of sorts) {
    const [name, size, ...others] = declaration.args;
    if (!size || others.length > 0 || !(size.name === LIST || isNumeral(size)))
      refuse(declaration, 'sort(row, 8) or sort(colour, [red, blue])');
    vocabulary.declareSort(name, size.name === LIST ? size.args : [size]);
  }
  if (sorts.length === 0) vocabulary.declareIndividuals();

  const dialect: Dialect = {
    ...modGenArithmetic(hasSorts),
    equalities: /^(EQ|Eq|eq|EQUAL|Equal|equal)$/,
    freeVariable: variableRule(commands, /^[A-Z_]/),
    reservesDollars: true,
    constantsAreElements: !hasSorts,
  };
  const statements = new Statements({ lexer, notation, vocabulary, dialect }, file.text);
  for (const declaration of commands.declarations.filter(({ name }) => name === 'func')) {
    const [head, result, ...properties] = declaration.args;
    if (!result) refuse(declaration, 'func(f(row, row), row) or func(p(row), bool)');
    const symbol = vocabulary.declareSymbol(
      head,
      head.args.map((arg) => vocabulary.sortNamed(arg)),
      vocabulary.sortNamed(result, true),
    );
    for (const { name, start } of properties.flatMap((tree) => (tree.name === LIST ? tree.args : tree))) {
      const reason = PROPERTIES.includes(name)
        ? `${head.name} cannot be ${name}, by its type`
        : `the properties are ${PROPERTIES.join(', ')}`;
      statements.all.push(
        ...(propertyStatements(symbol, name) ?? lexer.fail('SemanticError', reason, start)),
      );
    }
  }
  if (!hasSorts) vocabulary.reserveNumerals(commands.lists.flatMap(({ items }) => items));
  for (const { command, items } of commands.lists)
    for (const item of items) statements.add([item], command === 'formula_list' ? 'closed' : 'axiom');
  if (!hasSorts) vocabulary.closeIndividuals();
  return statements.finish({ settings: commands.settings, skipped: [...commands.skipped] });
}
