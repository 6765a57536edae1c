// Algebras on tuples.
import { range } from '../../base/collections';
import type { Sym } from '../../logic/signature';
import type { Algebra } from './algebra';
import { variableName, writeApplication } from './notation';

/** An equation holds in it exactly if it holds in both. */
export function directProduct(first: Algebra, second: Algebra): Algebra {
  const { size } = second;
  return {
    size: first.size * size,
    apply: (operation, args) =>
      first.apply(
        operation,
        args.map((arg) => Math.floor(arg / size)),
      ) *
        size +
      second.apply(
        operation,
        args.map((arg) => arg % size),
      ),
    describe: () => `the product of (${first.describe()}) and (${second.describe()})`,
  };
}

/** The power in which each argument of each operation has its coordinates rotated first. It need not keep the laws. */
export function twistedPower(
  base: Algebra,
  exponent: number,
  rotations: ReadonlyMap<Sym, readonly number[]>,
): Algebra {
  const units = range(exponent).map((i) => base.size ** i);
  const coordinate = (x: number, i: number): number => Math.floor(x / units[i % exponent]) % base.size;
  const definition = ([operation, own]: [Sym, readonly number[]]): string =>
    `${writeApplication(operation, variableName)} has ${writeApplication(operation, (i) => `${variableName(i)}[i${own[i] ? `+${own[i]}` : ''}]`)}`;
  return {
    size: base.size ** exponent,
    apply(operation, args) {
      const own = rotations.get(operation) ?? [];
      const at = (i: number): number =>
        base.apply(
          operation,
          args.map((arg, k) => coordinate(arg, i + own[k])),
        );
      return units.reduce((x, unit, i) => x + unit * at(i), 0);
    },
    describe: () =>
      `a twisted power: ${[...rotations].map(definition).join(', ')} at each place i modulo ${exponent}, over ${base.describe()}`,
  };
}
