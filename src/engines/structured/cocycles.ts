// Extensions of an algebra B by a linear one M: f((x,s), (y,t)) = (f(x,y), a s + b t + c(x,y)). The laws hold in
// both, so they hold here exactly if the tables c solve a linear system, one equation for each instance in B.
import type { Budget, Resumable } from '../../base/budget';
import { range, sum } from '../../base/collections';
import type { Random } from '../../base/random';
import { product } from '../../logic/model';
import type { Sym } from '../../logic/signature';
import { isVariable, type Term } from '../../logic/term';
import { type AffineAlgebra, linearSummands } from './affine';
import type { Algebra } from './algebra';
import { LinearSystem } from './linear-system';
import { variableName, writeApplication } from './notation';
import type { Theory } from './theory';

/** About the work of solving the system. */
export function cocycleEffort({ operations, laws }: Theory, base: Algebra, fibre: AffineAlgebra): number {
  const { dimension } = fibre.module.ring;
  const unknowns = dimension * sum(operations.map(({ args }) => base.size ** args.length));
  const equations = dimension * sum(laws.map(({ variableCount }) => base.size ** variableCount));
  return equations * (200 + (unknowns * unknowns) / 40);
}

/** Returns a function that draws one of the extensions. The fibre's modulus has to be prime. */
export function* extensions(
  { operations, laws }: Theory,
  base: Algebra,
  fibre: AffineAlgebra,
  budget: Budget,
): Resumable<(random: Random) => Algebra> {
  const { module, forms } = fibre;
  const { modulus, dimension } = module.ring;
  const starts: number[] = [];
  let cellCount = 0;
  for (const { id, args } of operations) {
    starts[id] = cellCount;
    cellCount += base.size ** args.length;
  }
  const cellOf = ({ id }: Sym, args: readonly number[]): number =>
    starts[id] + args.reduce((row, arg) => row * base.size + arg, 0);
  const system = new LinearSystem(cellCount * dimension, modulus, budget);

  for (const { sides, variableCount } of laws) {
    const extents = range(variableCount).map(() => base.size);
    for (let instance = 0; instance < product(extents); instance++) {
      const rows = module.basis.map(() => new Int32Array(system.width));
      /** `path` has the coefficients from this subterm up to the top. Returns its value in B. */
      const visit = (term: Term, path: readonly number[], sign: number): number => {
        if (isVariable(term)) return Math.floor(instance / base.size ** term) % base.size;
        const { symbol } = term;
        const args = term.args.map((arg, i) => visit(arg, [forms.coefficients[symbol.id][i], ...path], sign));
        for (const [column, unit] of module.basis.entries()) {
          const image = path.reduce((x, coefficient) => module.times(coefficient, x), unit);
          for (const [row, digit] of module.digits(image).entries())
            rows[row][cellOf(symbol, args) * dimension + column] += sign * digit;
        }
        budget.left -= 25 * dimension;
        return base.apply(symbol, args);
      };
      visit(sides[0], [], 1);
      visit(sides[1], [], modulus - 1);
      for (const row of rows) system.add(row);
      if (budget.left <= 0) yield;
    }
  }

  const describe = (): string => {
    const second = (i: number): string => `${variableName(i)}'`;
    const definitions = operations.map((operation, k) => {
      const own = { ...operation, name: operations.length > 1 ? `c${k + 1}` : 'c' };
      const summands = linearSummands(module, forms.coefficients[operation.id], second);
      const pairs = writeApplication(operation, (i) => `(${variableName(i)},${second(i)})`);
      return `${pairs} = (${writeApplication(operation, variableName)}, ${[...summands, writeApplication(own, variableName)].join(' + ')})`;
    });
    return `an extension with ${base.size} fibres of ${fibre.size}: ${definitions.join(', ')} ${module.setting} for a cocycle c, over ${base.describe()}`;
  };
  return (random) => {
    const solution = system.solution(random);
    const cocycle = range(cellCount).map((cell) =>
      sum(module.basis.map((unit, i) => unit * solution[cell * dimension + i])),
    );
    return {
      size: base.size * fibre.size,
      describe,
      apply(operation, args) {
        const below = args.map((arg) => Math.floor(arg / fibre.size));
        const within = fibre.apply(
          operation,
          args.map((arg) => arg % fibre.size),
        );
        return (
          base.apply(operation, below) * fibre.size + module.add(within, cocycle[cellOf(operation, below)])
        );
      },
    };
  };
}
