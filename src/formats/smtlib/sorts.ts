// The sorts of a script. Each instance of a sort with parameters is a sort of its own, made when it is first used.
import { BOOLEAN, type Signature, type SortId } from '../../logic/signature';
import { MAX_SORT_NAME, MAX_SORT_NESTING } from '../limits';
import { signatureName, smtName } from './names';
import { itemsOf, keywordOf, nameOf, refuse, type Sexp, unsupported } from './syntax';
import { theoryOf } from './theories';

export type SortBindings = ReadonlyMap<string, SortId>;

/** A name for sorts. Without `make`, its instances are uninterpreted. */
export interface SortFamily {
  readonly name: string;
  readonly arity: number;
  make?(args: readonly SortId[], at: Sexp): SortId;
}

export interface SortInstance {
  readonly family: SortFamily;
  readonly args: readonly SortId[];
  /** In SMT-LIB. */
  readonly text: string;
}

export function bindingsOf(parameters: readonly string[], args: readonly SortId[]): SortBindings {
  return new Map(parameters.map((name, i) => [name, args[i]]));
}

export class Sorts {
  /** By sort. The truth values have none. */
  readonly instances = new Map<SortId, SortInstance>();
  private readonly families = new Map<string, SortFamily>([
    ['Bool', { name: 'Bool', arity: 0, make: () => BOOLEAN }],
  ]);
  private readonly known = new Map<string, SortId>();
  private depth = 0;

  constructor(private readonly signature: Signature) {}

  textOf(sort: SortId): string {
    return this.instances.get(sort)?.text ?? 'Bool';
  }

  declare(at: Sexp, family: SortFamily): void {
    if (this.families.has(family.name))
      refuse(at, 'SemanticError', `the sort ${smtName(family.name)} is declared already`);
    this.families.set(family.name, family);
  }

  resolve(at: Sexp, bindings?: SortBindings): SortId {
    const bound = at.kind === 'symbol' ? bindings?.get(at.value) : undefined;
    if (bound !== undefined) return bound;
    const [head, ...rest] = at.kind === 'list' ? itemsOf(at, 'a sort', 2) : [at];
    const name = nameOf(keywordOf(at) === '_' ? rest[0] : head);
    const family = this.families.get(name);
    const theory = !family && theoryOf(name);
    if (theory) unsupported(at, theory);
    if (!family) refuse(at, 'TypeError', `the sort ${smtName(name)} is not declared`);
    if (family.arity !== rest.length)
      refuse(
        at,
        'TypeError',
        `the sort ${smtName(name)} takes ${family.arity} parameters, but has ${rest.length}`,
      );
    try {
      at.lexer.limitNesting(++this.depth, MAX_SORT_NESTING, at.start);
      const args = rest.map((arg) => this.resolve(arg, bindings));
      return this.instantiate(family, args, at);
    } finally {
      this.depth--;
    }
  }

  instantiate(family: SortFamily, args: readonly SortId[], at: Sexp): SortId {
    const key = `${args}|${family.name}`;
    const sort = this.known.get(key) ?? family.make?.(args, at) ?? this.add(family, args, at);
    this.known.set(key, sort);
    return sort;
  }

  add(family: SortFamily, args: readonly SortId[], at: Sexp): SortId {
    const words = [smtName(family.name), ...args.map((arg) => this.textOf(arg))];
    const text = args.length === 0 ? words[0] : `(${words.join(' ')})`;
    if (args.length > 0 && text.length > MAX_SORT_NAME)
      refuse(at, 'InputError', `written out, this sort has more than ${MAX_SORT_NAME} characters`);
    // The bar keeps an instance apart from a sort whose name reads the same.
    const sort =
      this.signature.sorts.push(signatureName(args.length === 0 ? family.name : words.join('|'))) - 1;
    this.instances.set(sort, { family, args, text });
    return sort;
  }
}
