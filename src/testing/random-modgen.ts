// Small random ModGen problems, with two sorts, numerals, named elements and arithmetic.
import fc from 'fast-check';

const DECLARATIONS = `sort(s, 3). sort(t, [red, blue]).
func(f(s), s). func(g(s), t). func(c, s). func(p(s, t), bool).\n`;

const join = (
  format: (...parts: string[]) => string,
  ...parts: fc.Arbitrary<string>[]
): fc.Arbitrary<string> => fc.tuple(...parts).map((own) => format(...own));

function formulas(withArithmetic: boolean): fc.Arbitrary<string> {
  const leaf = fc.constantFrom('x', 'y', 'x', 'y', 'c', '0', '2');
  const plain = fc.oneof(
    leaf,
    leaf,
    join((a) => `f(${a})`, leaf),
  );
  const computed = join(
    (a, operator, b) => `(${a} ${operator} ${b})`,
    plain,
    fc.constantFrom('+', '-', '*', '/', 'mod'),
    plain,
  );
  const number = withArithmetic
    ? fc.oneof(
        plain,
        computed,
        join((a) => `f(${a})`, computed),
      )
    : plain;
  const colour = fc.oneof(
    fc.constantFrom('z', 'red'),
    join((a) => `g(${a})`, number),
  );
  const atom = fc.oneof(
    join((a, b) => `p(${a}, ${b})`, number, colour),
    join((a, b) => `${a} = ${b}`, colour, colour),
    join(
      (a, operator, b) => `f(${a}) ${operator} ${b}`,
      leaf,
      fc.constantFrom('=', '!=', ...(withArithmetic ? ['<', '>='] : [])),
      number,
    ),
  );
  const literal = fc.oneof(
    atom,
    join((a) => `-(${a})`, atom),
  );
  const binary = (part: fc.Arbitrary<string>): fc.Arbitrary<string> =>
    join(
      (a, connective, b) => `(${a} ${connective} ${b})`,
      part,
      fc.constantFrom('|', '&', '->', '<->'),
      part,
    );
  const quantifier = fc.constantFrom('all', 'exists');
  // The first disjunct is false, and gives each variable its sort.
  const closed = join(
    (a, b, c, body) => `(${a} x ${b} y ${c} z (p(x,z) & p(y,z) & $F | ${body}))`,
    quantifier,
    quantifier,
    quantifier,
    fc.oneof(literal, binary(literal)),
  );
  return fc.oneof(closed, closed, binary(closed));
}

export function randomModGen(): fc.Arbitrary<string> {
  return fc
    .oneof(
      ...[false, true].map((withArithmetic) =>
        fc.array(formulas(withArithmetic), { minLength: 2, maxLength: 5 }),
      ),
    )
    .map(
      (all) =>
        `${DECLARATIONS}formula_list(usable).\n${all.map((formula) => `${formula}.\n`).join('')}end_of_list.\n`,
    );
}
