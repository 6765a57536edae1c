// Problems of few symbols and many clauses, near the edge between having a model and having none.
// They make a search backtrack and a repair go through several steps, which sparse problems rarely do.
import fc from 'fast-check';

const asProblem = (clauses: readonly (readonly string[])[]): string =>
  clauses.map((literals, i) => `cnf(c${i}, axiom, ${literals.join(' | ')}).\n`).join('');
const clauses = (literal: fc.Arbitrary<string>, least: number, most: number): fc.Arbitrary<string> =>
  fc
    .array(fc.array(literal, { minLength: 2, maxLength: 3 }), {
      minLength: least,
      maxLength: most,
      size: 'max',
    })
    .map(asProblem);

const term = fc.constantFrom('a', 'b', 'c', 'd', 'f(a)', 'f(b)', 'f(c)', 'f(f(a))', 'f(X)', 'X');
const equation = fc.tuple(term, fc.constantFrom('=', '!='), term).map((parts) => parts.join(' '));
const literal = fc
  .tuple(
    fc.constantFrom('', '~ '),
    fc.constantFrom('p', 'q', 'r', 's', 't'),
    fc.constantFrom('X', 'X', 'Y', 'a', 'b', 'f(X)'),
  )
  .map(([sign, name, arg]) => `${sign}${name}(${arg})`);

/** Each predicate has both signs and few clauses, so it is eliminated, and its repair depends on others. */
const chain = fc
  .array(fc.tuple(fc.boolean(), fc.constantFrom('X', 'f(X)'), fc.constantFrom('', ' | X = a', ' | X != b')), {
    minLength: 2,
    maxLength: 6,
  })
  .map((links) =>
    asProblem([
      ['p0(a)'],
      ...links.map(([isReversed, arg, rest], i) => [
        `~ p${i}(${isReversed ? arg : 'X'})`,
        `p${i + 1}(${isReversed ? 'X' : arg})${rest}`,
      ]),
      [`~ p${links.length}(b)`],
    ]),
  );

export function denseProblems(): fc.Arbitrary<string> {
  return fc.noBias(fc.oneof(clauses(equation, 10, 30), clauses(literal, 6, 16), chain));
}
