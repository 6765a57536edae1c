// How descriptions write operations.
import { unspell } from '../../logic/names';
import type { Sym } from '../../logic/signature';

export function variableName(position: number): string {
  return 'xyzuvw'[position] ?? `x${position}`;
}

export function writeApplication(operation: Sym, nameAt: (position: number) => string): string {
  const name = unspell(operation.name);
  const args = operation.args.map((_, i) => nameAt(i));
  if (args.length === 2 && !/\w/.test(name)) return args.join(name);
  return args.length === 0 ? name : `${name}(${args})`;
}
