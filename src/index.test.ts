import { expect, test } from 'vitest';
import { checkModel, enumerateModels, FinitudeError, findModel, parse, parseFile } from '../dist/index.js';
import { ENDLESS } from './testing/command';

test('a model is found, read, written and checked', async () => {
  const problem = parse("fof(a, axiom, ! [X] : f(X) != X). fof(b, conjecture, 'Odd'(c) => 'Odd'(f(c))).");
  const events = [];
  const { status, model } = await findModel(problem, {
    smallest: true,
    onProgress: (progress) => events.push(progress),
  });
  expect([status, model.size, model.sizes]).toEqual(['CounterSatisfiable', 2, { $i: 2 }]);
  const c = model.value('c');
  expect([model.holds('Odd', c), model.holds("'Odd'", model.value('f', c))]).toEqual([true, false]);
  expect(() => model.value('f', 2)).toThrow(RangeError);
  expect(events).toContainEqual(expect.objectContaining({ event: 'trying', size: 2 }));
  expect(await checkModel(problem, model)).toEqual({ isModel: true });
  expect(await checkModel(parse('fof(same, axiom, f(c) = c).'), model.format('json'))).toEqual({
    isModel: false,
    reason: 'formula same is false',
  });
});

test('a search can be aborted, or limited', async () => {
  const controller = new AbortController();
  const search = findModel(parse(ENDLESS), {
    signal: controller.signal,
    onProgress: () => controller.abort(new Error('enough')),
  });
  await expect(search).rejects.toThrow('enough');
  await expect(findModel(parse(''), { signal: AbortSignal.abort() })).rejects.toThrow(/aborted/);
  expect((await findModel(parse(ENDLESS), { timeLimit: 0.2 })).status).toBe('Timeout');
});

test('bad input and bad options are a FinitudeError', async () => {
  expect(() => parse('fof(a, axiom,\n p(X)).', { path: 'x.p' })).toThrow(
    expect.objectContaining({
      status: 'SemanticError',
      place: expect.objectContaining({ file: 'x.p', line: 2, column: 4 }),
    }),
  );
  expect(() => parseFile('missing.p')).toThrow(FinitudeError);
  await expect(findModel(parse(''), { size: -1 })).rejects.toMatchObject({ status: 'UsageError' });
});

const SEMIGROUPS = parse('formulas(a). (x * y) * z = x * (y * z). end_of_list.', { format: 'otter' });

test('models are enumerated, and the enumeration says whether it is complete', async () => {
  const tablesOf = async (enumeration) => {
    const tables = new Set();
    for await (const model of enumeration)
      tables.add([0, 1, 2, 3].map((i) => model.value('*', i >> 1, i & 1)).join(''));
    return [tables.size, enumeration.complete, enumeration.status];
  };
  expect(await tablesOf(enumerateModels(SEMIGROUPS, { size: 2 }))).toEqual([8, true, 'Satisfiable']);
  expect(await tablesOf(enumerateModels(SEMIGROUPS, { size: 2, upToIsomorphism: true, limit: 3 }))).toEqual([
    3,
    false,
    'Satisfiable',
  ]);
  await expect(tablesOf(enumerateModels(SEMIGROUPS))).rejects.toMatchObject({ status: 'UsageError' });
});

test('an endless enumeration ends with its loop, or by a signal', async () => {
  const left = enumerateModels(SEMIGROUPS, { size: 10 });
  for await (const model of left) if (model.size === 10) break;
  expect([left.complete, await left.next()]).toEqual([false, { done: true, value: undefined }]);
  const controller = new AbortController();
  const aborted = enumerateModels(SEMIGROUPS, { size: 10, signal: controller.signal });
  await aborted.next();
  controller.abort(new Error('enough'));
  await expect(aborted.next()).rejects.toThrow('enough');
});
