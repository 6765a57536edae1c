import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tabulate } from '../logic/model';
import { addSymbol, BOOLEAN, copySignature } from '../logic/signature';
import { axioms, read, solve } from '../testing/in-process';
import { forAll } from '../testing/property';
import { randomProblems } from '../testing/random-problem';
import { checkBriefly } from './model';
import { withSkolemTerms } from './skolem-terms';
import { textbookTruth } from './textbook';

const truthOf = (statement, model) => textbookTruth(statement, model, { left: 1e9 });
const numbers = fc.array(fc.noBias(fc.nat(999)), { minLength: 97, maxLength: 97 });

test('no Skolem terms, in scope or not, give a formula a truth value that the statement lacks', () =>
  forAll(fc.record({ text: randomProblems(), numbers }), 1500, (input) => {
    const { signature: own, statements } = read(input.text);
    let position = 0;
    const below = (count) => input.numbers[position++ % 97] % count;
    const sizes = own.sorts.map(() => 2 + below(2));
    for (const statement of statements) {
      const { variables } = statement;
      const signature = copySignature(own);
      const hints = new Map(
        variables.map(({ sort }, variable) => {
          const args = [below(variables.length), below(variables.length)].slice(below(3));
          const sorts = args.map((arg) => variables[arg].sort);
          return [variable, { symbol: addSymbol(signature, 'w', sorts, sort), args }];
        }),
      );
      const tables = signature.symbols.map(({ args, result }) =>
        tabulate(
          args.map((sort) => sizes[sort]),
          () => below(result === BOOLEAN ? 2 : sizes[result]),
        ),
      );
      const model = { sizes, tables };
      const truth = truthOf(statement, model);
      const formula = withSkolemTerms(statement, truth === 0, hints, model);
      expect(truthOf({ ...statement, formula }, model)).toBe(truth);
    }
  }));

test.each([
  ['depends on an inner variable', '? [X] : ! [Y] : X = Y', [1], [0, 1]],
  ['has a value outside the domain', '? [X] : ! [Y] : X != Y', [], [2]],
  ['has a table of the wrong shape', '? [X] : ! [Y] : X != Y', [], []],
  ['stands for a universal variable', '! [X] : ! [Y] : X = Y', [], [0]],
])('a term that %s does not make a false formula pass', (_, text, args, values) => {
  const problem = read(axioms(text));
  const symbol = addSymbol(
    copySignature(problem.signature),
    'w',
    args.map(() => 0),
    0,
  );
  const skolems = {
    tables: [{ kind: 'dense', extents: args.map(() => 2), values: Int32Array.from(values) }],
    terms: new Map([[problem.statements[0].variables, new Map([[0, { symbol, args }]])]]),
  };
  expect(checkBriefly(problem, { sizes: [2], tables: [] }, { skolems }).flaw.kind).toBe('false-formula');
});

test('a formula with many existential variables under few universal ones is solved by grounding', async () => {
  const names = Array.from({ length: 40 }, (_, i) => `E${i}`);
  const chain = names.map((name, i) => `(p(${name}) <=> (p(${names[i - 1] ?? 'A'}) <=> p(B)))`);
  const text = axioms('p(t) & ~ p(f)', `! [A,B] : ? [${names}] : (${chain.join(' & ')})`);
  expect(await solve(text, { strategy: 'mace' })).toMatchObject({ status: 'Satisfiable' });
});
