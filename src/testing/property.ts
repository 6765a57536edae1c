import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { hashOf } from '../batch/list';
import { messageOf } from '../formats/error';

/**
 * Tests a property of generated inputs. FINITUDE_RUNS and FINITUDE_SEED make a longer or another run.
 * A failure is shrunk, unless FINITUDE_SHRINK is `no`, and its text is saved to a file.
 */
export async function forAll<T extends { readonly text: string | Uint8Array }>(
  inputs: fc.Arbitrary<T>,
  quickRuns: number,
  property: (input: T) => Promise<void> | void,
): Promise<void> {
  const numRuns = Number(process.env.FINITUDE_RUNS ?? quickRuns);
  // Each test gets inputs of its own.
  const seed = Number(process.env.FINITUDE_SEED ?? 1);
  const salt = hashOf(expect.getState().currentTestName ?? '');
  const result = await fc.check(
    fc.asyncProperty(inputs, async (input) => property(input)),
    { numRuns, seed: seed ^ salt, endOnFailure: process.env.FINITUDE_SHRINK === 'no' },
  );
  if (!result.failed) return;
  const [{ text, ...rest }] = result.counterexample ?? [{ text: '' }];
  const path = join(mkdtempSync(join(tmpdir(), 'finitude-failure-')), 'input.p');
  writeFileSync(path, text);
  throw new Error(
    `${messageOf(result.errorInstance)}\nseed ${seed}, ${JSON.stringify(rest)}, saved as ${path}:\n${text}`,
    { cause: result.errorInstance },
  );
}
