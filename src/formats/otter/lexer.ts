import { Cursor } from '../cursor';
import { skipComments } from '../language';

const WORD = /[\w$]+/y;
const SPECIAL = /[-+*/\\^<>=`~?@&|!#';:]{1,64}/y;
const QUOTED = /"[^"\p{Cc}\u2028\u2029]*"/uy;

const ASCII_SPELLINGS = {
  '∀': 'all',
  '∃': 'exists',
  '¬': '-',
  '−': '-',
  '–': '-',
  '∧': '&',
  '∨': '|',
  '→': '->',
  '⇒': '->',
  '←': '<-',
  '↔': '<->',
  '⇔': '<->',
  '≠': '!=',
  '≤': '<=',
  '≥': '>=',
  '′': "'",
};

/** The tokens of Otter's family of languages, and of SEM: `name`, `end`, or punctuation. */
export class Lexer extends Cursor {
  /** Off where operators are declared. */
  splitsOperators = true;

  constructor(
    file: string,
    text: string,
    private readonly language: string,
    private readonly isOperator: (name: string) => boolean,
  ) {
    super(file, text);
    this.advance();
  }

  atName(name: string): boolean {
    return this.kind === 'name' && this.value === name;
  }

  /** Whether a bracket follows the current token without a blank. */
  isCall(): boolean {
    return this.text[this.end] === '(';
  }

  advance(): void {
    const { text } = this;
    this.previousEnd = this.end;
    const start = skipComments(text, this.end, (open) => this.blockEnd(open));
    this.start = start;
    const endOf = (pattern: RegExp): number | undefined => {
      pattern.lastIndex = start;
      return pattern.test(text) ? pattern.lastIndex : undefined;
    };
    const [end, run] = [endOf(WORD) ?? endOf(QUOTED), endOf(SPECIAL)];
    if (start >= text.length) this.take('end', start);
    else if ('()[]{},.'.includes(text[start])) this.take(text[start], start + 1);
    else if (end !== undefined) this.take('name', end);
    else if (run !== undefined) this.take('name', start + this.firstOperator(text.slice(start, run)).length);
    else if (text[start] === '"') this.fail('SyntaxError', 'this quote is not closed on its line');
    else this.refuseCharacter(this.language, ASCII_SPELLINGS);
  }

  private blockEnd(open: number): number {
    const close = this.text.indexOf('END%', open);
    return close < 0
      ? this.fail('SyntaxError', 'this comment is never closed by END%', open)
      : close + 'END%'.length;
  }

  /** A run of special characters is one name, unless it consists of operators, as in `x''` and `x=-y`. */
  private firstOperator(run: string): string {
    let first: string | undefined;
    for (let rest = this.splitsOperators ? run : ''; rest !== ''; ) {
      let length = rest.length;
      while (length > 0 && !this.isOperator(rest.slice(0, length))) length--;
      if (length === 0) return run;
      first ??= rest.slice(0, length);
      rest = rest.slice(length);
    }
    return first ?? run;
  }
}
