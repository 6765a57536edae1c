// What the names of a script mean.
import type { Macro } from '../../logic/expression';
import type { Signature, Sym } from '../../logic/signature';
import { Builder } from '../expressions/build';
import { type DatatypeFamily, Datatypes } from './datatypes';
import { smtName } from './names';
import { Sorts } from './sorts';
import { nameOf, refuse, type Sexp } from './syntax';

export type Meaning =
  | { readonly kind: 'symbol'; readonly symbol: Sym }
  | { readonly kind: 'macro'; readonly macro: Macro }
  | { readonly kind: 'constructor' | 'tester'; readonly family: DatatypeFamily; readonly index: number }
  | {
      readonly kind: 'selector';
      readonly family: DatatypeFamily;
      readonly index: number;
      readonly field: number;
    }
  /** Declared with a theory that we lack. That matters only if it is used. */
  | { readonly kind: 'unsupported'; readonly reason: string };

const CORE = ['true', 'false', 'not', 'and', 'or', 'xor', '=>', '=', 'distinct', 'ite'];

export class Scope {
  readonly signature: Signature = { sorts: [], symbols: [] };
  readonly sorts = new Sorts(this.signature);
  readonly builder = new Builder(this.signature, (sort) => this.sorts.textOf(sort));
  readonly datatypes = new Datatypes(this.signature, this.sorts, this.builder);
  readonly meanings = new Map<string, Meaning>();

  define(at: Sexp, meaning: Meaning): void {
    const name = nameOf(at);
    if (this.meanings.has(name) || CORE.includes(name))
      refuse(at, 'SemanticError', `${smtName(name)} is declared already`);
    this.meanings.set(name, meaning);
  }

  /** Besides `(_ is C)`, there is the older `is-C`. */
  lookUp(name: string): Meaning | undefined {
    return this.meanings.get(name) ?? (name.startsWith('is-') ? this.testerOf(name.slice(3)) : undefined);
  }

  testerOf(name: string): Meaning | undefined {
    const meaning = this.meanings.get(name);
    return meaning?.kind === 'constructor' ? { ...meaning, kind: 'tester' } : undefined;
  }
}
