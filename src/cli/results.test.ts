import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { CAN_BROWSE, launchBrowser } from '../testing/browser';
import { finitude, scratch } from '../testing/command';

/** Rows of format version 1, which every later release must read. */
function file(solver, ...rows) {
  const row = ([problem, status, wallSeconds, rating = null]) => ({
    formatVersion: 1,
    problem,
    status,
    expected: null,
    rating,
    wallSeconds,
    cpuSeconds: null,
    peakMemoryMb: null,
    sizes: null,
    engine: null,
    message: null,
    solver,
    solverVersion: '0.1.0',
    options: { 'time-limit': 10 },
  });
  return rows.map((fields) => `${JSON.stringify(row(fields))}\n`).join('');
}

test('compare lists each kind of change, and takes a folder of shards', () => {
  const cwd = scratch({
    'old.jsonl': file(
      'finitude',
      ['x/lost.p', 'Theorem', 1],
      ['x/gone.p', 'Theorem', 1],
      ['x/gained.p', 'Timeout', 10],
      ['x/flipped.p', 'Satisfiable', 1],
      ['x/slow.p', 'Theorem', 1],
      ['x/noise.p', 'Theorem', 0.1],
    ),
    'new/1.jsonl': file('finitude', ['y/lost.p', 'Timeout', 10], ['y/gained.p', 'Theorem', 2]),
    'new/2.jsonl': `${file('finitude', ['y/flipped.p', 'Unsatisfiable', 1], ['y/slow.p', 'Theorem', 5], ['y/noise.p', 'Theorem', 0.5])}{"formatV`,
  });
  expect(finitude(['compare', 'old.jsonl', 'new'], { cwd })).toMatchObject({
    code: 1,
    stdout: `finitude: solved 5 of 6 -> 4 of 5
contradicting: 1
  flipped: Satisfiable in 1.00 s -> Unsatisfiable in 1.00 s
lost: 2
  gone: Theorem in 1.00 s -> no row
  lost: Theorem in 1.00 s -> Timeout in 10.00 s
gained: 1
  gained: Timeout in 10.00 s -> Theorem in 2.00 s
much slower: 1
  slow: Theorem in 1.00 s -> Theorem in 5.00 s
`,
  });
});

test('compare passes on gains and slowdowns alone', () => {
  const cwd = scratch({
    old: file('finitude', ['a.p', 'Theorem', 1]),
    new: file('finitude', ['a.p', 'Theorem', 9], ['b.p', 'Theorem', 1]),
  });
  expect(finitude(['compare', 'old', 'new'], { cwd }).code).toBe(0);
});

test('a row needs only six fields, and may have others', () => {
  const row = { formatVersion: 1, problem: 'a.p', status: 'Theorem', wallSeconds: 1, solver: 'peer' };
  const cwd = scratch({ rows: JSON.stringify({ ...row, options: { t: null, s: { a: 1 } }, host: 'x' }) });
  expect(finitude(['compare', 'rows', 'rows'], { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('peer: solved 1 of 1'),
  });
});

test.each([
  ['{"formatVersion":2}\n', /bad:1: format version 2 needs a newer/],
  [`${file('finitude', ['a.p', 'Theorem', 1])}garbage\n`, /bad:2: this is no row/],
  ['null\n', /bad:1: the JSON value must be an object, but is null/],
  ['{"formatVersion":"1"}\n', /bad:1: formatVersion must be a number, but is the string "1"/],
  ['{"formatVersion":1}\n', /bad:1: problem is missing/],
  [
    file('finitude', ['a.p', 'Theorem', 1]).replace('"sizes":null', '"sizes":{"s":"2"}'),
    /bad:1: sizes\.s must be a number/,
  ],
])('%j is refused', (bad, cause) => {
  expect(finitude(['compare', 'bad', 'bad'], { cwd: scratch({ bad }) })).toMatchObject({
    code: 2,
    stdout: expect.stringMatching(cause),
  });
});

test.runIf(CAN_BROWSE)('the report stands alone, sorts and filters, and keeps names as text', async () => {
  const odd = '<img src=x onerror=alert(1)>&amp;';
  const cwd = scratch({
    'race.jsonl':
      file(
        'finitude',
        ['GRP001-1.p', 'Satisfiable', 10, 0.5],
        ['GRP002-1.p', 'Satisfiable', 9, 0],
        [`${odd}.p`, 'Timeout', 1],
      ) +
      file(
        'peer',
        ['GRP001-1.p', 'Timeout', 10, 0.5],
        ['GRP002-1.p', 'Satisfiable', 2, 0],
        [`${odd}.p`, 'Timeout', 1],
      ),
  });
  expect(finitude(['report', 'race.jsonl', '--out', 'report.html'], { cwd }).code).toBe(0);
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const events = [];
  page.on('request', (request) => events.push(request.url())).on('pageerror', (error) => events.push(error));
  const url = pathToFileURL(join(cwd, 'report.html')).href;
  await page.goto(url);
  const shown = () => page.locator('#problems tbody tr:visible td:first-child').allTextContents();

  expect(await shown()).toEqual([odd, 'GRP001-1', 'GRP002-1']);
  expect([await page.locator('polyline').count(), await page.locator('.dot').count()]).toEqual([2, 2]);
  expect(await page.locator('#by-domain td').allTextContents()).toEqual([
    'GRP',
    '2',
    '2',
    '1',
    'other',
    '1',
    '0',
    '0',
  ]);
  expect(await page.locator('#by-rating td:first-child').allTextContents()).toEqual([
    '0.00',
    '0.26 to 0.50',
    'unrated',
  ]);
  await page.getByRole('button', { name: 'finitude' }).click();
  expect(await shown()).toEqual(['GRP002-1', 'GRP001-1', odd]);
  await page.fill('#search', 'grp');
  expect(await shown()).toEqual(['GRP002-1', 'GRP001-1']);
  await page.selectOption('#kind', 'differs');
  expect(await shown()).toEqual(['GRP001-1']);
  expect(events).toEqual([url]);
});
