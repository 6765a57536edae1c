import type { Literal } from '../../logic/clause';
import { not } from '../../logic/formula';
import { unspell } from '../../logic/names';
import { isDistinctObject, type Sym } from '../../logic/signature';
import { type Notation, writeFormula } from './writer';

/**
 * Ground clauses as untyped CNF, which loses nothing as they are well-sorted. Invented symbols, and all
 * but the first of one name, get names that are free.
 */
export function writeInstances(
  clauses: readonly (readonly Literal[])[],
  inputNames: readonly string[],
): string {
  const names = new Map<Sym | number, string>();
  const [reserved, given] = [new Set(inputNames), new Set<string>()];
  const notation: Notation = {
    sort: () => undefined,
    symbol(symbol) {
      const key = symbol.kind === 'element' ? symbol.result : symbol;
      let name = names.get(key);
      if (name !== undefined) return name;
      name = symbol.name;
      if (
        !isDistinctObject(symbol) &&
        (given.has(name) || name.startsWith('$$') || symbol.kind === 'element')
      ) {
        name = symbol.kind === 'element' ? 'any' : `s_${unspell(name).replace(/\W/g, '')}`;
        while (given.has(name) || reserved.has(name)) name += '_';
      }
      names.set(key, name);
      given.add(name);
      return name;
    },
  };
  const write = ({ positive, atom }: Literal): string =>
    writeFormula(positive ? { kind: 'atom', atom } : not({ kind: 'atom', atom }), [], notation);
  const bodies = new Set(clauses.map((literals) => literals.map(write).join(' | ') || '$false'));
  const records = [...bodies].map((body, i) => `cnf(instance_${i + 1}, axiom, ${body}).\n`);
  return `% Ground instances of the problem's clauses, after Skolemisation.\n% Status : Unsatisfiable\n${records.join('')}`;
}
