import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { complete, MemoryPool } from '../../base/budget';
import { range } from '../../base/collections';
import { seeded } from '../../base/random';
import { claimOf } from '../../formats/szs';
import { denseValue, forEachTuple } from '../../logic/model';
import { BOOLEAN } from '../../logic/signature';
import { prepareFreely } from '../../prepare/numerals';
import { prepareForSizes } from '../../prepare/per-size';
import { allBut } from '../../prepare/techniques';
import { loadCadical } from '../../sat/cadical';
import { hasModel, isModel } from '../../testing/brute-force';
import { finitude } from '../../testing/command';
import { axioms, listModels, read, solve, solveWithin } from '../../testing/in-process';
import { forAll } from '../../testing/property';
import { randomProblems } from '../../testing/random-problem';
import { MaceEngine } from '../mace/mace';
import { SemEngine } from '../sem/sem';
import { affineAlgebras } from './affine';
import { extensions } from './cocycles';
import { actionsOn } from './groups';
import { Module, ringsOfSize } from './modules';
import { theoryOf } from './theory';

const uses = allBut([]);
const strategy = 'structured';
const goal = (formula) => `fof(goal, conjecture, ${formula}).\n`;

const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('X', 'Y'),
    fc.tuple(tie('term'), tie('term')).map(([a, b]) => `m(${a},${b})`),
  ),
}));
const laws = fc
  .tuple(term, term, term)
  .map(([a, b, c]) => ({ text: axioms(`! [X,Y] : ${a} = m(${b},${c})`) }));

function theoryFor(text) {
  const problem = read(text);
  const theory = theoryOf(prepareFreely(problem, { uses, minSize: 1 }).task);
  fc.pre(theory.laws.length === 1);
  const satisfies = ({ size, apply }) =>
    isModel(problem, [size], (_, args) => apply(theory.operations[0], args));
  return { theory, satisfies };
}

const allAffine = (theory, module) => [...affineAlgebras(theory, module, { left: Infinity })];

describe('affine algebras', () => {
  test.each([4, 8, 9, 25, 27])('the field of %i elements is one', (size) => {
    const field = new Module(ringsOfSize(size).find(({ kind }) => kind === 'field'));
    forEachTuple([size, size, size], ([a, b, c]) => {
      const distributes = field.times(a, field.add(b, c)) === field.add(field.times(a, b), field.times(a, c));
      const associates = field.times(a, field.times(b, c)) === field.times(field.times(b, a), c);
      if (!distributes || !associates || (a * b > 0 && field.times(a, b) === 0)) expect.fail(`${[a, b, c]}`);
    });
    expect(field.times(1, size - 1)).toBe(size - 1);
  });

  test('the test on coefficients accepts just those whose tables satisfy the law', () =>
    forAll(laws, 25, ({ text }) => {
      const { theory, satisfies } = theoryFor(text);
      for (const module of [3, 4, 6].flatMap(ringsOfSize).map((ring) => new Module(ring))) {
        const { size, coefficientCount } = module.ring;
        let expected = 0;
        forEachTuple([coefficientCount, coefficientCount, size], ([a, b, c]) => {
          const apply = (_, [x, y]) => module.add(c, module.add(module.times(a, x), module.times(b, y)));
          if (module.isInNormalForm(a) && satisfies({ size, apply })) expected++;
        });
        const found = allAffine(theory, module);
        expect([found.length, found.every(satisfies)]).toEqual([expected, true]);
      }
    }));

  test('every extension by a cocycle satisfies the law', () =>
    forAll(laws, 40, ({ text }) => {
      const { theory, satisfies } = theoryFor(text);
      const rings = [2, 3, 4].flatMap(ringsOfSize).filter(({ modulus }) => modulus < 4);
      const all = rings.flatMap((ring) => allAffine(theory, new Module(ring)));
      const fibres = all.filter(({ forms }) => forms.constants.every((constant) => constant === 0));
      fc.pre(fibres.length > 0);
      const random = seeded(1);
      for (const _ of range(6)) {
        const [base, fibre] = [all[random(all.length)], fibres[random(fibres.length)]];
        expect(satisfies(complete((budget) => extensions(theory, base, fibre, budget))(random))).toBe(true);
      }
    }));
});

describe('automorphisms', () => {
  test('each action is a group, with the least elements of its orbits first', () => {
    for (const action of range(13).flatMap(actionsOn)) {
      const { permutations, orbitCount } = action.build();
      const all = new Set(permutations.map(String));
      expect(all.size).toBe(action.order);
      const isClosed = permutations.every((g) =>
        permutations.every((h) => all.has(String(g.map((x) => h[x])))),
      );
      const least = range(action.size).map((x) => Math.min(...permutations.map((g) => g[x])));
      expect([isClosed, [...new Set(least)]]).toEqual([true, range(orbitCount)]);
    }
  });

  test('both engines find a model exactly if the group preserves one', () =>
    forAll(
      fc.record({ text: randomProblems(), size: fc.constantFrom(2, 3, 3), pick: fc.nat() }),
      150,
      async ({ text, size, pick }) => {
        const problem = read(text);
        const { symbols, sorts } = problem.signature;
        const models = await listModels(problem, { size, limit: 600 });
        const group = actionsOn(size)[pick % actionsOn(size).length].build();
        const preserved = new Set(symbols.filter(({ args }) => args.length > 0));
        const isPreserved = (tables) =>
          [...preserved].every(({ id, result }) => {
            const [images] = group.generators;
            let holds = true;
            forEachTuple(tables[id].extents, (args) => {
              const value = denseValue(tables[id], args);
              holds &&=
                denseValue(
                  tables[id],
                  args.map((x) => images[x]),
                ) === (result === BOOLEAN ? value : images[value]);
            });
            return holds;
          });
        const expected = models.some(({ tables }) => isPreserved(tables));
        fc.pre(expected || models.length < 600);
        const sizes = sorts.map(() => size);
        const task = {
          ...prepareForSizes(problem, sizes, allBut(['existential-disjunctions']), true),
          automorphisms: { ...group, preserved },
        };
        const createSolver = await loadCadical();
        for (const Engine of [MaceEngine, SemEngine]) {
          const variant = { choice: 'conflicts', split: 'binary' };
          const memory = new MemoryPool(2 ** 30).account('arrays');
          const { model } = complete((budget) =>
            new Engine({ task, budget, uses, seed: 0, variant, memory }, createSolver).search(sizes),
          );
          expect(model !== undefined, Engine.name).toBe(expected);
          if (!model) continue;
          expect(isPreserved(model.tables)).toBe(true);
          expect(isModel(problem, sizes, ({ id }, args) => denseValue(model.tables[id], args))).toBe(true);
        }
      },
    ));
});

describe('--strategy structured', () => {
  test('finds only models, and never refutes', () =>
    forAll(
      fc.record({
        text: fc.oneof(
          randomProblems(),
          laws.map(({ text }) => text),
        ),
        size: fc.constantFrom(2, 3, 4),
      }),
      120,
      async ({ text, size }) => {
        const problem = read(text);
        const { status, model, reason } = (await solveWithin(problem, { strategy, size }, 3e7)) ?? {};
        expect(status, reason).not.toBe('Error');
        expect(claimOf(status)).not.toBe('no-model');
        if (!model) return;
        expect(model.sizes).toEqual(problem.signature.sorts.map(() => size));
        if (size < 4) expect(hasModel(problem, model.sizes)).not.toBe(false);
      },
    ));

  const STEINER = axioms('! [X] : m(X,X) = X', '! [X,Y] : m(X,Y) = m(Y,X)', '! [X,Y] : m(X,m(X,Y)) = Y');
  const ASSOCIATIVE = '! [X,Y,Z] : m(m(X,Y),Z) = m(X,m(Y,Z))';
  const GROUP = axioms(ASSOCIATIVE, '! [X] : m(e,X) = X', '! [X] : m(i(X),X) = e');

  test.each([
    ['several operations', GROUP, { size: 101 }, /^m\(x,y\) = x \+ y, e = 0, i\(x\) = 100x modulo 101$/],
    [
      'a field',
      axioms('! [X,Y] : m(m(X,Y),m(Y,X)) = X', '! [X] : m(X,X) = X', '! [X,Y] : m(m(X,Y),X) = Y'),
      { size: 64 },
      /in the field of \d+ elements, where t/,
    ],
    [
      'a predicate beside them',
      `${STEINER}fof(p, axiom, p(a) & ~ p(b) & ! [X,Y] : ((p(X) & p(Y)) => p(m(X,Y)))).`,
      { size: 81 },
      /field of (9|81)|modulo 3/,
    ],
    [
      'a Skolem function',
      axioms(ASSOCIATIVE, '! [X,Y] : ? [Z] : m(X,Z) = Y', '? [X,Y] : m(X,Y) != Y'),
      { size: 13 },
      /x \+ y|automorphism/,
    ],
    ['a cocycle', GROUP + goal('! [X,Y] : m(X,Y) = m(Y,X)'), { size: 27 }, /^an extension with/],
    ['an automorphism', STEINER, { size: 19 }, /automorphism/],
    [
      'a twist',
      axioms('! [X,Y,Z] : X = m(m(Y,X),m(X,m(Z,Y)))') + goal('! [X] : X = m(m(X,X),m(X,X))'),
      { size: 32 },
      /^a twisted power/,
    ],
  ])('finds a large model with %s', async (_, text, options, shape) => {
    const { status, structure, reason } = await solve(text, { strategy, ...options });
    expect([claimOf(status), structure], reason).toEqual(['model', expect.stringMatching(shape)]);
  });

  test('a product meets denials that no factor does', async () => {
    const text = axioms(
      ASSOCIATIVE,
      '! [X] : m(X,X) = X',
      '! [X,Y] : m(m(X,Y),X) = X',
      'm(a,b) != a',
      'm(c,d) != d',
      '! [X] : (X = a | X = b | X = c | X = d)',
    );
    const { structure, model } = await solve(text, { strategy, maxSize: 4 });
    expect([model?.sizes, structure]).toEqual([[4], expect.stringMatching(/^the product of/)]);
  });

  test("Mace4's numerals keep their values", async () => {
    const text = "formulas(assumptions). (x*y)*z = x*(y*z). 2*x = x. x'*x = 2. 0*0 = 5. end_of_list.";
    const { model, engine } = await solve(text, { strategy, size: 29 });
    expect([engine, model.tables.find(({ extents }) => extents.length === 2).values[0]]).toEqual([
      strategy,
      5,
    ]);
  });

  test('the description is true of the printed table, and stands in the model and the statistics', () => {
    const input = axioms('! [X] : m(X,X) = X', '! [X,Y] : m(X,Y) = m(Y,X)');
    const { stdout } = finitude(
      ['-', '--strategy', strategy, '--size', '101', '--stats', '--model-format', 'mace4'],
      { input },
    );
    const [line, a, b, c] = /m\(x,y\) = (\d*)x \+ (\d*)y(?: \+ (\d+))? modulo 101/.exec(stdout);
    expect(stdout).toContain(`FiniteModel for stdin\n% ${line}\n`);
    expect(stdout).toContain(`% structure: ${line}\n`);
    const row = range(101).map((y) => (3 * (a || 1) + y * (b || 1) + Number(c ?? 0)) % 101);
    expect(stdout).toContain(` ${row},\n`);
  });

  test('auto uses it, but not for a smallest model', async () => {
    expect((await solve(STEINER, { minSize: 40 })).engine).toBe(strategy);
    expect((await solve(STEINER, { strategy, smallest: true })).status).toBe('GaveUp');
  });
});
