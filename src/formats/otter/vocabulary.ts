// The sorts, symbols and elements of a problem while it is read. Where a sort is not declared, it is a
// place that use ties to others, and `finish` fills it in.

import { UnionFind } from '../../base/union-find';
import type { DeclaredSort } from '../../logic/declarations';
import { spell, unspell } from '../../logic/names';
import {
  addSymbol,
  BOOLEAN,
  INDIVIDUALS,
  type Signature,
  type SortId,
  type Sym,
} from '../../logic/signature';
import { type Application, constant } from '../../logic/term';
import type { Lexer } from './lexer';
import type { Tree } from './parser';

export const MAX_ELEMENTS = 100_000;

export function isNumeral({ name, args }: Pick<Tree, 'name' | 'args'>): boolean {
  return args.length === 0 && /^\d+$/.test(name);
}

interface SortSoFar {
  size: number | undefined;
  readonly closed: boolean;
  readonly names: string[];
}

export class Vocabulary {
  readonly signature: Signature = { sorts: [], symbols: [] };
  private readonly sorts: SortSoFar[] = [];
  private readonly sortIds = new Map<string, SortId>();
  private readonly places = new UnionFind();
  private readonly symbols = new Map<string, Sym>();
  private readonly declared = new Map<string, Sym>();
  private readonly elements = new Map<string, Application>();
  /** Each is given the sort of a place, once that is known. */
  private readonly pending: { place: SortId; tree: Tree; fill(sort: SortId): void }[] = [];
  private readonly named = new Map<SortId, Set<number>>();
  private readonly numeric = new Set<SortId>();

  constructor(private readonly lexer: Lexer) {}

  /** The one sort of a language or a file that declares none. */
  declareIndividuals(): void {
    this.signature.sorts.push(INDIVIDUALS);
    this.sorts.push({ size: undefined, closed: false, names: [] });
    this.places.add();
  }

  /** With a numeral for its size, or with its elements. All sorts come before anything else. */
  declareSort({ name, start }: Tree, members: readonly Tree[]): void {
    const { lexer } = this;
    if (this.sortIds.has(name)) lexer.fail('SemanticError', `the sort ${name} is declared twice`, start);
    const closed = members.length !== 1 || !isNumeral(members[0]);
    const size = closed ? members.length : Number(members[0].name);
    if (size < 1 || size > MAX_ELEMENTS)
      lexer.fail('SemanticError', `a sort has 1 to ${MAX_ELEMENTS} elements`, start);
    const sort = this.places.add();
    this.sortIds.set(name, sort);
    this.signature.sorts.push(spell(name));
    this.sorts.push({ size, closed, names: [] });
    for (const member of closed ? members : []) this.nameElement(member, sort);
  }

  /** Gives the name to the next element of the sort. */
  nameElement(tree: Tree, sort: SortId): Application {
    if (tree.args.length > 0 || isNumeral(tree) || this.elements.has(tree.name))
      this.lexer.fail('SemanticError', `${tree.name} cannot name a new element`, tree.start);
    const { names } = this.sorts[sort];
    const element = this.element(tree, names.push(spell(tree.name)) - 1, sort);
    this.elements.set(tree.name, element);
    return element;
  }

  namedElement(name: string): Application | undefined {
    return this.elements.get(name);
  }

  numeral(tree: Tree): Application {
    const number = Number(tree.name);
    if (number >= MAX_ELEMENTS)
      this.lexer.fail('SemanticError', `elements are below ${MAX_ELEMENTS}`, tree.start);
    return this.element(tree, number, this.newPlace());
  }

  private element(tree: Tree, id: number, place: SortId): Application {
    const symbol = { kind: 'element' as const, id, name: String(id), args: [], result: place };
    this.later(place, tree, (sort) => {
      const { size = Infinity } = this.sorts[sort];
      if (id >= size) {
        const reason = `${id} is no element of ${unspell(this.signature.sorts[sort])}, which has 0 to ${size - 1}`;
        this.lexer.fail('SemanticError', reason, tree.start);
      }
      symbol.result = sort;
      this.named.set(sort, (this.named.get(sort) ?? new Set<number>()).add(id));
    });
    return constant(symbol);
  }

  sortNamed({ name, args, start }: Tree, mayBeBoolean = false): SortId {
    const sort = this.sortIds.get(name) ?? (mayBeBoolean && /^bool$/i.test(name) ? BOOLEAN : undefined);
    if (sort === undefined || args.length > 0)
      this.lexer.fail('TypeError', `${name} is not a declared sort`, start);
    return sort;
  }

  declareSymbol({ name, start }: Tree, args: SortId[], result: SortId): Sym {
    if (this.declared.has(name) || this.elements.has(name) || isNumeral({ name, args: [] }))
      this.lexer.fail('SemanticError', `the name ${name} is taken`, start);
    this.lexer.limitArity(args.length, start);
    const symbol = addSymbol(this.signature, spell(name), args, result);
    this.declared.set(name, symbol);
    return symbol;
  }

  isDeclared(name: string): boolean {
    return this.declared.has(name);
  }

  /** The symbol at the head of the tree. An undeclared one gets its sorts from its uses. */
  symbolOf(tree: Tree, isPredicate: boolean): Sym {
    const { name, args, start } = tree;
    this.lexer.limitArity(args.length, start);
    const key = `${args.length} ${name}`;
    const known = this.declared.get(name) ?? this.symbols.get(key);
    if (known && known.args.length !== args.length)
      this.lexer.fail(
        'TypeError',
        `${name} is declared with ${known.args.length} arguments, but has ${args.length}`,
        start,
      );
    if (known && (known.result === BOOLEAN) !== isPredicate)
      this.lexer.fail(
        'TypeError',
        `${name} is a ${known.kind}, but stands here as a ${isPredicate ? 'formula' : 'term'}`,
        start,
      );
    if (known) return known;
    const symbol = addSymbol(
      this.signature,
      spell(name),
      args.map(() => this.newPlace()),
      isPredicate ? BOOLEAN : this.newPlace(),
    );
    this.symbols.set(key, symbol);
    this.settle(symbol, tree);
    return symbol;
  }

  /** Has the places of the symbol's type replaced by sorts in the end. */
  settle(symbol: Sym, tree: Tree): void {
    for (const [i, place] of symbol.args.entries()) {
      this.later(place, tree, (sort) => {
        Object.assign(symbol.args, { [i]: sort });
        if (symbol.kind === 'builtin') this.numeric.add(sort);
      });
    }
    if (symbol.result !== BOOLEAN)
      this.later(symbol.result, tree, (result) => Object.assign(symbol, { result }));
  }

  newPlace(): SortId {
    return this.sorts.length === 1 ? 0 : this.places.add();
  }

  later(place: SortId, tree: Tree, fill: (sort: SortId) => void): void {
    if (place < this.sorts.length) fill(place);
    else this.pending.push({ place, tree, fill });
  }

  /** The term `tree` has the first place, and stands where the second is expected. */
  unite(given: SortId, wanted: SortId, tree: Tree): void {
    const roots = [given, wanted].map((place) => this.places.find(place));
    if (roots[0] !== roots[1] && roots.every((root) => root < this.sorts.length)) {
      const [has, needs] = roots.map((sort) => unspell(this.signature.sorts[sort]));
      this.lexer.fail(
        'TypeError',
        `${tree.name} has the sort ${has}, but ${needs} is needed here`,
        tree.start,
      );
    }
    this.places.union(given, wanted);
  }

  /** Where constants become elements, keeps the places up to the largest numeral for the numerals. */
  reserveNumerals(trees: readonly Tree[]): void {
    const { names } = this.sorts[0];
    for (const tree of trees) {
      while (isNumeral(tree) && names.length <= Math.min(Number(tree.name), MAX_ELEMENTS))
        names.push(spell(String(names.length)));
      this.reserveNumerals(tree.name === '#' ? tree.args.slice(0, 1) : tree.args);
    }
  }

  /** Makes the domain just the elements that have been named. */
  closeIndividuals(): void {
    this.sorts[0].size = Math.max(1, this.sorts[0].names.length);
  }

  finish(): DeclaredSort[] {
    for (const { place, tree, fill } of this.pending) {
      const sort = this.places.find(place);
      if (sort >= this.sorts.length)
        this.lexer.fail('TypeError', `nothing says which sort ${tree.name} has here`, tree.start);
      fill(sort);
    }
    return this.sorts.map((declared, sort) => ({
      ...declared,
      named: [...(this.named.get(sort) ?? [])].sort((a, b) => a - b),
      numeric: this.numeric.has(sort),
    }));
  }
}
