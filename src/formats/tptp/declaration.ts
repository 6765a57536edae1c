import { BOOLEAN, type SortId } from '../../logic/signature';
import type { Lexer } from './lexer';
import type { SymbolTable } from './symbols';

/** Reads the body of a `type` record: `name: $tType`, `name: sort` or `name: (a * b) > c`, in any brackets. */
export function readDeclaration(lexer: Lexer, symbols: SymbolTable): void {
  let brackets = 0;
  const open = (): void => {
    while (lexer.accept('(')) brackets++;
  };
  const close = (): void => {
    while (brackets > 0 && lexer.accept(')')) brackets--;
  };
  const readSort = (): SortId => {
    open();
    const sort = symbols.readSort(lexer);
    close();
    return sort;
  };

  open();
  const { start } = lexer;
  if (lexer.at('defined')) lexer.unsupported(`a declaration of ${lexer.value}`);
  const name = lexer.expect('word', 'the name to declare');
  if (lexer.at('<<')) lexer.unsupported('subtypes');
  lexer.expect(':');
  open();
  if (lexer.at('defined') && lexer.value === '$tType') {
    lexer.advance();
    close();
    if (lexer.at('>') || lexer.at('*')) lexer.unsupported('type constructors (TF1)');
    symbols.declareSort(name);
  } else {
    const sorts = [readSort()];
    while (lexer.accept('*')) lexer.limitArity(sorts.push(readSort()), start);
    if (sorts.length > 1 && !lexer.at('>')) lexer.unexpected("'>'");
    if (lexer.accept('>')) sorts.push(readSort());
    if (lexer.at('>')) lexer.fail('SyntaxError', 'several arguments are written (a * b) > c');
    const args = sorts.slice(0, -1);
    if (args.includes(BOOLEAN)) lexer.unsupported('Boolean arguments (TXF)', start);
    symbols.declare(name, args, sorts[args.length], lexer, start);
  }
  if (brackets > 0) lexer.unexpected("')'");
}
