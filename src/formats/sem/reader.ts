// SEM's language: ( sorts ), { functions }, < variables > and [ clauses ].
import type { Problem } from '../../logic/formula';
import type { SortId } from '../../logic/signature';
import { NO_ARITHMETIC } from '../otter/built-ins';
import { Files } from '../otter/files';
import { Lexer } from '../otter/lexer';
import { Notation } from '../otter/notation';
import { Parser, type Tree } from '../otter/parser';
import { Statements } from '../otter/statements';
import type { Dialect } from '../otter/translator';
import { isNumeral, Vocabulary } from '../otter/vocabulary';
import type { SourceFile } from '../tptp/reader';

export function readSem(file: SourceFile): Problem {
  const notation = new Notation([[700, 'xfx', ':']]);
  const lexer = new Lexer(new Files(file), 'SEM', (name) => notation.isOperator(name));
  const vocabulary = new Vocabulary(lexer);
  const parser = new Parser(lexer, notation);
  const word = (what: string): Tree => {
    const { value: name, start } = lexer;
    if (!lexer.at('name') || notation.isOperator(name)) lexer.unexpected(what);
    lexer.advance();
    return { name, args: [], start, height: 1 };
  };
  const words = (what: string): Tree[] => {
    const found = [word(what)];
    while (lexer.accept(',')) found.push(word(what));
    return found;
  };
  const sign = (name: string): void => (lexer.atName(name) ? lexer.advance() : lexer.unexpected(`'${name}'`));

  const functions: { names: Tree[]; args: Tree[]; result: Tree }[] = [];
  const variables: { names: Tree[]; sort: Tree }[] = [];
  const clauses: Tree[] = [];
  while (!lexer.at('end')) {
    if (lexer.accept('(')) {
      const name = word('the name of a sort');
      const isCounted = lexer.accept('[');
      if (!isCounted) sign(':');
      else if (!isNumeral({ name: lexer.value, args: [] })) lexer.unexpected('the size of the sort');
      vocabulary.declareSort(name, isCounted ? [word('a size')] : words('an element'));
      if (isCounted) lexer.expect(']');
      lexer.expect(')', isCounted ? "')'" : "',' or ')'");
    } else if (lexer.accept('{')) {
      const [names, args]: Tree[][] = [words('the name of a function'), []];
      sign(':');
      while (!lexer.atName('->') && !lexer.at('}'))
        if (args.length === 0 || !lexer.accept(',')) args.push(word("a sort or '->'"));
      // A constant may leave the arrow out.
      const isConstant = lexer.at('}') && args.length === 1;
      if (!isConstant) sign('->');
      functions.push({
        names,
        args: isConstant ? [] : args,
        result: isConstant ? args[0] : word('a sort or BOOL'),
      });
      lexer.expect('}');
    } else if (lexer.atName('<')) {
      lexer.advance();
      const names = words('a variable');
      sign(':');
      variables.push({ names, sort: word('a sort') });
      sign('>');
    } else {
      lexer.expect('[', '( sort ), { function }, < variables > or [ clause ]');
      clauses.push(parser.expression());
      lexer.expect(']', "'|' or ']'");
    }
  }
  if (vocabulary.signature.sorts.length === 0)
    lexer.fail('SemanticError', 'there is no sort, such as ( elem [4] ) or ( colour : red, blue )', 0);

  for (const { names, args, result } of functions) {
    for (const name of names)
      vocabulary.declareSymbol(
        name,
        args.map((arg) => vocabulary.sortNamed(arg)),
        vocabulary.sortNamed(result, true),
      );
  }
  const sorts = new Map<string, SortId>();
  for (const { names, sort } of variables) {
    for (const tree of names) {
      const { name, start } = tree;
      if (sorts.has(name) || vocabulary.isDeclared(name) || vocabulary.namedElement(name) || isNumeral(tree))
        lexer.fail('SemanticError', `the name ${name} is taken`, start);
      sorts.set(name, vocabulary.sortNamed(sort));
    }
  }
  const dialect: Dialect = {
    ...NO_ARITHMETIC,
    equalities: /^EQ$/,
    isStrict: true,
    variableNames: 'the declared names and those from u to z',
    freeVariable: (name) => sorts.get(name) ?? /^[u-z]\d*$/.test(name),
  };
  const statements = new Statements({ lexer, notation, vocabulary, dialect });
  for (const clause of clauses) statements.add([clause], 'axiom');
  return statements.finish({ settings: {}, skipped: [] });
}
