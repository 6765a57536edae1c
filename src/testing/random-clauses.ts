// Random clause sets over few symbols, in which clauses meet often: they unify, rewrite and subsume each other.
import fc from 'fast-check';

const term: fc.Memo<string> = fc.memo((depth) => {
  const leaf = fc.constantFrom('X', 'a', 'Y', 'b', 'X', 'c', 'Z');
  if (depth <= 1) return leaf;
  const [unary, binary] = [
    term().map((arg) => `f(${arg})`),
    fc.tuple(term(), term()).map((args) => `g(${args})`),
  ];
  return fc.oneof(
    { weight: 5, arbitrary: leaf },
    { weight: 3, arbitrary: unary },
    { weight: 1, arbitrary: binary },
  );
});

const equation = fc.tuple(term(3), fc.constantFrom('=', '=', '!='), term(2)).map((parts) => parts.join(' '));

/** Its sides become equal under a unifier that merges two variables. */
const mirrored = fc
  .tuple(term(3), fc.constantFrom('=', '!='))
  .map(([side, sign]) => `${side} ${sign} ${side.replace(/[XY]/g, (name) => (name === 'X' ? 'Y' : 'X'))}`);

const atom = fc
  .tuple(fc.constantFrom('', '~ '), fc.constantFrom('p', 'q', 'r'), term(3), term(2))
  .map(([sign, name, first, second]) => `${sign}${name}(${name === 'r' ? [first, second] : first})`);

function clauseSets(literal: fc.Arbitrary<string>, maxLength: number): fc.Arbitrary<string> {
  const clause = fc.tuple(
    fc.constantFrom('axiom', 'axiom', 'negated_conjecture'),
    fc.array(literal, { minLength: 1, maxLength }),
  );
  return fc
    .array(clause, { minLength: 2, maxLength: 9, size: 'max' })
    .map((clauses) => clauses.map(([role, own], i) => `cnf(c${i}, ${role}, ${own.join(' | ')}).\n`).join(''));
}

export function randomClauses(): fc.Arbitrary<string> {
  return fc.noBias(
    fc.oneof(
      clauseSets(equation, 1),
      clauseSets(equation, 3),
      clauseSets(atom, 3),
      clauseSets(fc.oneof(atom, equation), 4),
      clauseSets(fc.oneof(equation, equation, mirrored), 2),
    ),
  );
}
