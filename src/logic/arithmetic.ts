// The built-in arithmetic of ModGen and Mace4, in which the element e is the integer e.
import { BOOLEAN, type SortId, type Sym } from './signature';

export const BINARY = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => Math.trunc(a / b),
  /** With the sign of the dividend. */
  remainder: (a, b) => a % b,
  /** With the sign of the divisor. */
  modulo: (a, b) => ((a % b) + b) % b,
  min: Math.min,
  max: Math.max,
  equal: (a, b) => Number(a === b),
  different: (a, b) => Number(a !== b),
  less: (a, b) => Number(a < b),
  atMost: (a, b) => Number(a <= b),
  greater: (a, b) => Number(a > b),
  atLeast: (a, b) => Number(a >= b),
} satisfies Record<string, (a: number, b: number) => number>;

export type Operation = keyof typeof BINARY | 'negate' | 'abs' | 'size';

/** A comparison in postfix order. `argument` is a position among those of the symbol. */
export type Comparison = readonly (Operation | number | { readonly argument: number })[];

/** The predicate that holds of its arguments where the comparison does. */
export function builtIn(comparison: Comparison, args: readonly SortId[]): Sym {
  return { kind: 'builtin', id: -1, name: '$comparison', args, result: BOOLEAN, comparison };
}

/** A comparison is false if it divides by zero or leaves the exact integers. `size` is that of the domain. */
export function compare({ comparison = [] }: Sym, args: ArrayLike<number>, size: number): number {
  const stack: number[] = [];
  let top = -1;
  for (const step of comparison) {
    if (typeof step === 'number') stack[++top] = step;
    else if (typeof step === 'object') stack[++top] = args[step.argument];
    else if (step === 'size') stack[++top] = size;
    else if (step === 'negate') stack[top] = -stack[top];
    else if (step === 'abs') stack[top] = Math.abs(stack[top]);
    else stack[--top] = BINARY[step](stack[top], stack[top + 1]);
    if (!Number.isSafeInteger(stack[top])) return 0;
  }
  return stack[0];
}
