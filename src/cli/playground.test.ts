import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { CAN_BROWSE, launchBrowser } from '../testing/browser';
import { BUNDLE, finitude, ROOT } from '../testing/command';

let server: ChildProcess;
let address: string;

beforeAll(async () => {
  server = spawn(process.execPath, [BUNDLE, 'playground']);
  [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, 'data')));
});
afterAll(() => server.kill());

test('the server has its own files and nothing else', async () => {
  const statusOf = async (path, method = 'GET') => (await fetch(address + path, { method })).status;
  expect([await statusOf(''), await statusOf('page.js'), await statusOf('', 'POST')]).toEqual([
    200, 200, 405,
  ]);
  for (const path of ['finitude.js', '..%2ffinitude.js', '%2e%2e/%2e%2e/package.json', 'constructor'])
    expect(await statusOf(path), path).toBe(404);
  const taken = finitude(['playground', '--port', new URL(address).port]);
  expect(taken.stdout + taken.stderr).toMatch(/cannot use port \d+ \(EADDRINUSE\)/);
});

const SEMIGROUP = 'formulas(sos). (x * y) * z = x * (y * z). end_of_list.\n';
const NOT_COMMUTATIVE = `${SEMIGROUP}formulas(goals). x * y = y * x. end_of_list.`;
/** An injection that misses an element: all its models are infinite. */
const ENDLESS = `formulas(sos). f(x) = f(y) -> x = y. f(x) != a. ${SEMIGROUP.slice(14)}`;

describe.runIf(CAN_BROWSE)('the page', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  /** No test may cause an error, a dialog or a request to another place. */
  async function open(problem, { at = address, ...options } = {}) {
    const page = await browser.newPage(options);
    const mishaps = [];
    page
      .on('pageerror', (error) => mishaps.push(error))
      .on('dialog', (dialog) => mishaps.push(dialog.message()))
      .on(
        'request',
        (request) =>
          /^(blob|data|file):|^http:\/\/127\.0\.0\.1:/.test(request.url()) || mishaps.push(request.url()),
      );
    onTestFinished(async () => {
      await page.close();
      expect(mishaps).toEqual([]);
    });
    await page.goto(at);
    if (problem) await page.getByLabel('Problem', { exact: true }).fill(problem);
    const press = (name) => page.getByRole('button', { name }).click();
    const says = (text) => page.getByRole('status').filter({ hasText: text }).waitFor();
    return { page, press, says };
  }

  test('finds a model of a sample, from a file too, and downloads its picture', async () => {
    const { page, press, says } = await open('', {
      at: pathToFileURL(join(ROOT, 'dist/playground/index.html')).href,
    });
    await page.getByLabel('Samples').selectOption('noncommutative-group.p');
    await press('Run');
    await says('Satisfiable');
    expect(await page.locator('#picture').innerText()).toContain('6 elements');
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download')]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(/^<svg .*6 elements/s);
  });

  test('names the witness of a counterexample, by keyboard and at the width of a phone', async () => {
    const { page, says } = await open(NOT_COMMUTATIVE, { viewport: { width: 360, height: 640 } });
    await page.keyboard.press('Control+Enter');
    await says('CounterSatisfiable');
    expect(await page.locator('#picture').innerText()).toMatch(
      /false for x = \d, y = \d: x \* y is \d, but y \* x is \d/,
    );
    await page.keyboard.press('Tab');
    await page.keyboard.press('ArrowRight');
    expect(await page.locator('#tables').innerText()).toContain('* | 0 1');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });

  test('proves a theorem', async () => {
    const { page, press, says } = await open('fof(c, conjecture, ? [X] : (p(X) => ! [Y] : p(Y))).');
    await press('Run');
    await says('Theorem');
    expect(await page.locator('#model').isVisible()).toBe(false);
  });

  test('marks a syntax error in place', async () => {
    const { page, press, says } = await open('fof(a, axiom, p).\nfof(b, axiom, q & | r).');
    expect(await page.locator('.cm-line:nth-child(2) .cm-lintRange-error').innerText()).toBe('|');
    await press('Run');
    await says('SyntaxError');
    expect(await page.locator('#detail').innerText()).toContain(':2:19:');
  });

  test('stops an endless search, and can run again', async () => {
    const { page, press, says } = await open(ENDLESS);
    await press('Run');
    await page.locator('#activity').filter({ hasText: 'running' }).waitFor();
    await press('Stop');
    await says('Stopped');
    await page.getByLabel('Problem', { exact: true }).fill(NOT_COMMUTATIVE);
    await press('Run');
    await says('CounterSatisfiable');
    expect(await page.locator('#activity').innerText()).toBe('');
  });

  test('shows each further model once', async () => {
    const { page, press, says } = await open(`assign(domain_size, 2). assign(end_size, 2). ${SEMIGROUP}`);
    await press('Run');
    await says('Satisfiable');
    const tables = new Set([await page.locator('#tables').textContent()]);
    for (const count of [2, 3, 4, 5]) {
      await press('Next model');
      await says(`Model ${count}.`);
      tables.add(await page.locator('#tables').textContent());
    }
    await press('Next model');
    await says('no other model');
    expect(tables.size).toBe(5);
  });

  test('shares a problem by a link, which runs nothing', async () => {
    const problem = `% 100% & more #1 ∀\n${NOT_COMMUTATIVE}`;
    const first = await open(problem);
    await first.press('Link');
    await first.page.waitForURL(/#problem=/);
    const { page } = await open('', { at: first.page.url() });
    expect((await page.locator('.cm-line').allTextContents()).join('\n')).toBe(problem);
    expect(await page.locator('#status').innerText()).toBe('Ready');
  });

  test('keeps names as text', async () => {
    const { page, press, says } = await open(
      `fof('<i>goal</i>', conjecture, ! [X] : ('<img src=x>'(X, '<b>&amp;') => '</svg><hr>'(X) = X)).`,
    );
    await press('Run');
    await says('CounterSatisfiable');
    const shown = await page.locator('#picture').textContent();
    for (const name of ['<i>goal</i>', '<img src=x>', '<b>&amp;', '</svg><hr>'])
      expect(shown).toContain(name);
    expect(await page.locator('#model :is(img, i, b, hr)').count()).toBe(0);
  });
});
