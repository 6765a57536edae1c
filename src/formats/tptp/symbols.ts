import {
  addSymbol,
  BOOLEAN,
  INDIVIDUALS,
  type Signature,
  type SortId,
  type Sym,
} from '../../logic/signature';
import { Lowering } from '../expressions/lowering';
import { NeedsTxf } from './connectives';
import type { Lexer } from './lexer';
import { Numerals } from './numerals';

const ARITHMETIC =
  /^\$(int|rat|real|less|lesseq|greater|greatereq|uminus|sum|difference|product|quotient(_[etf])?|remainder_[etf]|floor|ceiling|truncate|round|abs|is_int|is_rat|to_int|to_rat|to_real)$/;

export const NUMBER_TYPES = ['$int', '$rat', '$real'];

/** Names the feature that a `$word` outside TF0 belongs to. */
export function featureOf(word: string): string {
  if (ARITHMETIC.test(word)) return `arithmetic (${word})`;
  if (word === '$tType') return 'polymorphism (TF1)';
  return `the ${word.startsWith('$$') ? 'system' : 'defined'} symbol ${word}`;
}

/** The signature while it is read. Symbols are told apart by name, arity and kind. */
export class SymbolTable {
  private readonly sorts = new Map<string, SortId>();
  private readonly symbols = new Map<string, Sym[]>();
  private readonly declared = new Set<Sym>();
  /** The names that are declared with a type of numbers, and that type. They stay out of the signature. */
  readonly arithmetic = new Map<string, string>();
  readonly numerals: Numerals;
  readonly lowering: Lowering;
  /** Whether a type is declared by being named. */
  hasImplicitSorts = false;

  constructor(readonly signature: Signature) {
    this.numerals = new Numerals(signature.symbols.map(({ name }) => name));
    this.lowering = new Lowering(signature);
    for (const [id, name] of signature.sorts.entries()) this.sorts.set(name, id);
    for (const symbol of signature.symbols) this.index(symbol);
  }

  private index(symbol: Sym): Sym {
    const namesakes = this.symbols.get(symbol.name);
    if (namesakes) namesakes.push(symbol);
    else this.symbols.set(symbol.name, [symbol]);
    return symbol;
  }

  declareSort(name: string): SortId {
    const id = this.sorts.get(name) ?? this.signature.sorts.push(name) - 1;
    this.sorts.set(name, id);
    return id;
  }

  individuals(): SortId {
    return this.sorts.get(INDIVIDUALS) ?? this.declareSort(INDIVIDUALS);
  }

  sortName(sort: SortId): string {
    return sort === BOOLEAN ? '$o' : this.signature.sorts[sort];
  }

  /** Reads a type name, `$o` included. */
  readSort(lexer: Lexer): SortId {
    const { kind, value, start } = lexer;
    if (kind === 'variable' || kind === '!>') lexer.unsupported('polymorphism (TF1)');
    if (kind === '[') lexer.unsupported('tuples (TXF)');
    if (kind !== 'word' && kind !== 'defined') lexer.unexpected('a type');
    lexer.advance();
    if (value === '$i' || value === '$iType') return this.individuals();
    if (value === '$o' || value === '$oType') return BOOLEAN;
    if (kind === 'defined') lexer.unsupported(featureOf(value), start);
    if (lexer.at('(')) lexer.unsupported('type constructors (TF1)', start);
    if (this.hasImplicitSorts) return this.declareSort(value);
    return this.sorts.get(value) ?? lexer.fail('TypeError', `the type ${value} is not declared`, start);
  }

  readBracketedSort(lexer: Lexer): SortId {
    let brackets = 0;
    while (lexer.accept('(')) brackets++;
    const sort = this.readSort(lexer);
    for (; brackets > 0; brackets--) lexer.expect(')');
    return sort;
  }

  private find(name: string, arity: number, predicate: boolean): Sym | undefined {
    for (const symbol of this.symbols.get(name) ?? []) {
      if (symbol.args.length === arity && (symbol.result === BOOLEAN) === predicate) return symbol;
    }
    return undefined;
  }

  declareArithmetic(name: string, type: string, lexer: Lexer, offset: number): void {
    this.arithmetic.set(name, type);
    if (this.symbols.has(name)) this.refuseArithmetic(name, lexer, offset);
  }

  private refuseArithmetic(name: string, lexer: Lexer, offset: number): void {
    const type = this.arithmetic.get(name);
    if (type) lexer.unsupported(`arithmetic (${type} in the type of ${name})`, offset);
  }

  declare(name: string, args: readonly SortId[], result: SortId, lexer: Lexer, offset: number): void {
    const same = this.find(name, args.length, result === BOOLEAN);
    const known = same ?? this.find(name, args.length, result !== BOOLEAN);
    if (known && (known.result !== result || known.args.some((sort, i) => sort !== args[i]))) {
      const how = this.declared.has(known) ? 'declared' : 'used';
      lexer.fail('TypeError', `${name} was ${how} before with another type`, offset);
    }
    this.declared.add(known ?? this.index(addSymbol(this.signature, name, args, result)));
  }

  /** Where formulas are terms, `predicate` only matters if the name has no type yet, or two. */
  useAsDeclared(name: string, arity: number, predicate: boolean, lexer: Lexer, offset: number): Sym {
    const hasOtherKind =
      !this.find(name, arity, predicate) && this.find(name, arity, !predicate) !== undefined;
    return this.use(name, arity, predicate !== hasOtherKind, true, lexer, offset);
  }

  /** The symbol for one use of a name. An undeclared one takes and gives individuals. */
  use(name: string, arity: number, predicate: boolean, typed: boolean, lexer: Lexer, offset: number): Sym {
    if (this.arithmetic.size > 0) this.refuseArithmetic(name, lexer, offset);
    const known = this.find(name, arity, predicate);
    if (known) return known;
    const otherKind = this.find(name, arity, !predicate);
    if (otherKind && (typed || this.declared.has(otherKind))) {
      if (!predicate) throw new NeedsTxf('formulas as terms');
      lexer.fail(
        'TypeError',
        `${name} has the type ${this.sortName(otherKind.result)}, so it is no formula`,
        offset,
      );
    }
    const otherArity = this.symbols.get(name)?.find((symbol) => this.declared.has(symbol));
    if (otherArity) {
      lexer.fail(
        'TypeError',
        `${name} is declared with ${otherArity.args.length} arguments, but has ${arity}`,
        offset,
      );
    }
    const args = Array.from({ length: arity }, () => this.individuals());
    return this.index(addSymbol(this.signature, name, args, predicate ? BOOLEAN : this.individuals()));
  }
}
