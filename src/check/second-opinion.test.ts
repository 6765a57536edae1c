import fc from 'fast-check';
import { expect, test } from 'vitest';
import { complete } from '../base/budget';
import { Evaluator } from '../logic/evaluator/evaluator';
import { equal, not } from '../logic/formula';
import { denseValue, tabulate, UNDEFINED } from '../logic/model';
import { BOOLEAN } from '../logic/signature';
import { elementTerm } from '../logic/term';
import { loadCadical } from '../sat/cadical';
import { truthOf } from '../testing/brute-force';
import { axioms, read } from '../testing/in-process';
import { forAll } from '../testing/property';
import { randomProblems } from '../testing/random-problem';
import { checkBriefly, checkModel, tryModel } from './model';
import { winningStrategy } from './qbf/translation';
import { replay } from './replay';
import { secondOpinions } from './second-opinion';
import { textbookTruth } from './textbook';
import { withWitnesses } from './witnesses';

const createSolver = await loadCadical();
const plenty = () => ({ left: 1e9 });
const identity = { sizes: [2], tables: [tabulate([2], ([element]) => element)] };
const numbers = fc.array(fc.noBias(fc.nat(999)), { minLength: 97, maxLength: 97 });
const strategyFor = (wanted, formula, variables, values, model) =>
  complete((budget) =>
    winningStrategy(wanted, formula, variables, values, model, { budget, createSolver, maxWires: Infinity }),
  );
const replayed = (statement, model, strategy) => replay(statement, model, strategy, createSolver, plenty());

function dice(list) {
  let position = 0;
  return (count) => list[position++ % list.length] % count;
}

function randomModel(signature, below, partial) {
  const sizes = signature.sorts.map(() => 1 + below(4));
  const tables = signature.symbols.map(({ args, result }) =>
    tabulate(
      args.map((sort) => Math.min(sizes[sort], 1 + below(6))),
      () => (partial && below(6) === 0 ? UNDEFINED : below(result === BOOLEAN ? 2 : sizes[result])),
    ),
  );
  return { sizes, tables };
}

const bruteForce = (statement, { sizes, tables }) =>
  truthOf(statement, sizes, (symbol, args) => {
    const value = denseValue(tables[symbol.id], args);
    return value === UNDEFINED ? undefined : value;
  });

test('the textbook evaluator agrees with brute force, whatever the witnesses are', () =>
  forAll(fc.record({ text: randomProblems(), numbers, partial: fc.boolean() }), 600, (input) => {
    const { signature, statements } = read(input.text);
    const below = dice(input.numbers);
    const model = randomModel(signature, below, input.partial);
    for (const statement of statements) {
      const witnesses = new Map(statement.variables.map((_, variable) => [variable, below(12) / 2 - 1]));
      expect(textbookTruth(statement, model, plenty(), witnesses)).toBe(
        Number(bruteForce(statement, model) ?? UNDEFINED),
      );
    }
  }));

test('compiled quantifiers agree with brute force, also beside open cells', () =>
  forAll(
    fc.record({
      text: randomProblems(),
      numbers,
      partial: fc.boolean(),
      hot: fc.integer({ min: 1, max: 3 }),
    }),
    1000,
    (input) => {
      const { signature, statements } = read(input.text);
      const model = randomModel(signature, dice(input.numbers), input.partial);
      for (const statement of statements) {
        const truthWith = (hot) =>
          new Evaluator(model, false, hot).compile(statement.formula, statement.variables).afresh();
        expect(truthWith(input.hot)).toBe(
          input.partial ? truthWith(Infinity) : Number(bruteForce(statement, model)),
        );
      }
    },
  ));

test('the fast evaluator is never contradicted', () =>
  forAll(fc.record({ text: randomProblems(), numbers }), 1000, (input) => {
    const problem = read(input.text);
    const model = randomModel(problem.signature, dice(input.numbers), false);
    for (const statement of problem.statements) {
      for (const conjecture of [false, true]) {
        const { flaw } = checkBriefly({ ...problem, statements: [{ ...statement, conjecture }] }, model, {});
        expect(flaw?.kind).not.toBe('disagreement');
      }
    }
  }));

test('the textbook evaluator follows rules, and the default where none applies', () => {
  const { statements } = read(axioms('! [X] : f(f(X)) = f(X)', '? [X] : f(X) != X', '! [X] : f(X) = X'));
  const variables = [{ name: 'X', sort: 0 }];
  const rules = [{ condition: not(equal(0, elementTerm(0, 2))), value: 0, variables }];
  const truths = (otherwise) =>
    statements.map((own) =>
      textbookTruth(own, { sizes: [3], tables: [{ kind: 'rules', rules, otherwise }] }, plenty()),
    );
  expect(truths(0)).toEqual([1, 1, 0]);
  expect(truths(2)).toEqual([1, 0, 1]);
  expect(truths(UNDEFINED)).toEqual([UNDEFINED, UNDEFINED, UNDEFINED]);
});

test('what is too deep or too wide for the textbook evaluator is counted as unconfirmed', () => {
  const names = Array.from({ length: 40 }, (_, i) => `X${i}`);
  const problem = read(
    axioms(
      `? [X] : ${'~ '.repeat(20_000)} p(X)`,
      `! [${names}] : (${names.map((name) => `(p(${name}) | ~ p(${name}))`).join(' & ')})`,
      '? [X] : p(X)',
    ),
  );
  expect(checkBriefly(problem, identity, {})).toEqual({
    counters: { confirmedByTextbook: 1, confirmedByReplay: 0, unconfirmed: 2 },
  });
});

test('a false statement that the fast methods let through is caught', () => {
  const [statement] = read(axioms('! [X] : p(X)')).statements;
  expect(secondOpinions(new Map([[statement, undefined]]), identity).dissent).toEqual({
    formula: 'a1',
    method: 'textbook evaluator',
  });
});

/** The solver's strategy has to show the truth value that the statement has, and must not show the other. */
function expectReplays(statement, model, hints) {
  const truth = bruteForce(statement, model);
  const [right, wrong] = [!truth, truth].map((conjecture) => ({ ...statement, conjecture }));
  const strategy = strategyFor(truth, statement.formula, statement.variables, [], model);
  expect(replayed(right, model, strategy)).toBe(true);
  expect(replayed(wrong, model, strategy)).toBe(false);
  expect(replayed(wrong, model, { ...strategy, fixed: hints })).toBe(false);
  const claim = strategyFor(!truth, statement.formula, statement.variables, [], model);
  expect(claim && replayed(wrong, model, claim), 'the replay of a wrong answer').toBeUndefined();

  const { formula, values, fixed } = withWitnesses(statement, truth, hints, model.sizes);
  const narrower = strategyFor(truth, formula, statement.variables, values, model);
  if (narrower) expect(replayed(right, model, { ...narrower, fixed })).toBe(true);
}

const someHints = ({ variables }, below) =>
  new Map(variables.flatMap((_, variable) => (below(3) === 0 ? [[variable, below(3)]] : [])));

test('replays confirm just what brute force finds, on first-order formulas', () =>
  forAll(fc.record({ text: randomProblems(), numbers }), 500, (input) => {
    const { signature, statements } = read(input.text);
    const below = dice(input.numbers);
    const model = randomModel(signature, below, false);
    for (const statement of statements) expectReplays(statement, model, someHints(statement, below));
  }));

const qbfs = fc.array(fc.noBias(fc.nat(9999)), { minLength: 199, maxLength: 199 }).map((list) => {
  const below = dice(list);
  const count = 6 + below(7);
  const literal = () => `${below(2) ? '~ ' : ''}p(V${below(count)})`;
  const conjunct = () =>
    below(8) === 0
      ? `(${literal()} <=> (${literal()} <=> ${literal()}))`
      : `(${Array.from({ length: 3 + below(2) }, literal).join(' | ')})`;
  const prefix = Array.from({ length: count }, (_, i) => `${below(5) < 2 ? '!' : '?'} [V${i}] :`);
  return {
    text: axioms(`${prefix.join(' ')} (${Array.from({ length: 2 + below(20) }, conjunct).join(' & ')})`),
    list,
  };
});

test('replays confirm just what brute force finds, on quantified Boolean formulas', () =>
  forAll(qbfs, 600, ({ text, list }) => {
    const [statement] = read(text).statements;
    expectReplays(statement, identity, someHints(statement, dice(list)));
  }));

/** Parities defeat the shortcuts, so that the solver has to expand block after block. */
const parities = fc.array(fc.noBias(fc.nat(9999)), { minLength: 199, maxLength: 199 }).map((list) => {
  const below = dice(list);
  const blocks = 3 + below(3);
  const prefix = Array.from({ length: blocks }, (_, i) => `${'!?'[i % 2]} [V${2 * i},V${2 * i + 1}] :`);
  const tree = (depth) =>
    depth === 0
      ? `${below(2) ? '~ ' : ''}p(V${below(2 * blocks)})`
      : `(${tree(depth - 1)} ${['<=>', '<=>', '&', '|'][below(4)]} ${tree(depth - 1)})`;
  return { text: axioms(`${prefix.join(' ')} (${tree(2)} & ${tree(3)})`), list };
});

test('replays confirm just what brute force finds, on alternating blocks over parities', () =>
  forAll(parities, 300, ({ text, list }) => {
    const [statement] = read(text).statements;
    expectReplays(statement, identity, someHints(statement, dice(list)));
  }));

test('no strategy at all shows a false formula, not even one that looks ahead', () =>
  forAll(qbfs, 300, ({ text, list }) => {
    const [statement] = read(text).statements;
    const below = dice(list);
    const some = (most, make) => Array.from({ length: below(most) }, make);
    const register = () => (1 + below(20)) * (below(2) ? 1 : -1);
    const strategy = {
      plays: some(60, () => some(12, register)),
      gates: some(9, () => some(4, () => ({ out: register(), inputs: some(3, register) }))),
      choices: new Map(some(9, () => [register(), register()])),
    };
    const conjecture = bruteForce(statement, identity);
    expect(replayed({ ...statement, conjecture }, identity, strategy)).toBe(false);
  }));

test('plays that part only later face the same universal values, and others do not', () => {
  const [late, early] = read(
    axioms('! [X] : ? [Y] : (p(X) <=> p(Y))', '? [Y] : ! [X] : (p(X) <=> p(Y))'),
  ).statements;
  const plays = (...lists) => ({ plays: lists, gates: [], choices: new Map() });
  expect(replayed(late, identity, plays([], [3]))).toBe(true);
  expect(replayed(late, identity, plays([3]))).toBe(false);
  expect(replayed(early, identity, plays([], [2]))).toBe(false);
  expect(replay(late, identity, plays([], [3]), createSolver, { left: 5 })).toBeUndefined();
});

test("an engine's verdict is replayed and not sought again, and holds for no other model", async () => {
  const indices = Array.from({ length: 60 }, (_, i) => i);
  const list = (stem) => indices.map((i) => `${stem}${i}`);
  const copies = indices.map((i) => `(p(X${i}) | ~ p(Y${i})) & (~ p(X${i}) | p(Y${i}))`);
  const problem = read(axioms(`! [${list('X')}] : ? [${list('Y')},Z] : (p(Z) & ${copies.join(' & ')})`));
  const model = { sizes: [2], tables: [tabulate([2], ([element]) => element)] };
  const hints = complete((budget) => tryModel(problem, model, { budget, createSolver }));
  let solvers = 0;
  const check = (own) =>
    checkModel(problem, model, own, async () => () => {
      solvers++;
      return createSolver();
    });
  expect(await check(hints)).toEqual({
    counters: { confirmedByTextbook: 0, confirmedByReplay: 1, unconfirmed: 0 },
  });
  expect(solvers).toBe(1);

  hints.strategies.get(problem.statements[0]).choices.clear();
  expect((await check(hints)).flaw).toEqual({ kind: 'disagreement', formula: 'a1', method: 'replay' });
  model.tables[0].values.fill(0);
  expect((await check(hints)).flaw.kind).toBe('false-formula');
});
