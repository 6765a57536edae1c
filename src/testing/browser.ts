import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find(existsSync);

/** Without Chromium the tests that need it are skipped, except in CI. */
export const CAN_BROWSE = Boolean(executablePath || process.env.CI);

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath });
}
