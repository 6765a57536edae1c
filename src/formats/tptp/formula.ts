// One formula, by the quick parser if it is first-order, and else as an expression.
import type { Statement } from '../../logic/formula';
import { NeedsTxf } from './connectives';
import { FormulaParser, type Language } from './formula-parser';
import type { Lexer } from './lexer';
import type { SymbolTable } from './symbols';
import { readTxf } from './txf';

export type ReadFormula = Pick<Statement, 'formula' | 'variables' | 'asRead'> &
  Partial<Pick<FormulaParser, 'answers' | 'firstNumber'>>;

export function readFormula(
  lexer: Lexer,
  symbols: SymbolTable,
  language: Language,
  isModel: boolean,
): ReadFormula {
  const rewind = lexer.mark();
  try {
    const parser = new FormulaParser(lexer, symbols, language, isModel);
    const formula = parser.parse();
    return { formula, variables: parser.variables, answers: parser.answers, firstNumber: parser.firstNumber };
  } catch (error) {
    if (!(error instanceof NeedsTxf)) throw error;
    if (language !== 'tff') lexer.unsupported(`${error.message} outside of a tff record`);
    rewind();
    return symbols.lowering.statement(readTxf(lexer, symbols, isModel));
  }
}
