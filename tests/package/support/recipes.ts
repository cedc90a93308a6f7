import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { root } from '../../../scripts/run.mjs';
import { patiently } from '../../browser/support/index.ts';
import { pageCountingWorkers, TEXT } from './apps.ts';

/** A page's first block of code in a language, under a heading. */
export function recipe(heading: string, language: string, page = 'installing'): string {
  const manual = readFileSync(path.join(root, `docs/${page}.md`), 'utf8');
  const section = manual.split(`## ${heading}\n`)[1];
  return section.split(`\`\`\`${language}\n`)[1].split('```')[0];
}

export async function scanIntoField(chromium, url: string) {
  const page = await pageCountingWorkers(chromium, url);
  await page.getByRole('button', { name: 'Scan' }).click();
  await expect.poll(() => page.getByRole('textbox', { name: 'Product' }).inputValue(), patiently).toBe(TEXT);
  expect(page.problems).toEqual([]);
  expect(await page.evaluate('workersAtWork')).toBe(1);
  return page;
}

/** For the recipes that show their framework's state in an `<output>`. */
export async function expectScanInState(chromium, url: string) {
  const page = await scanIntoField(chromium, url);
  await expect.poll(() => page.locator('output').textContent(), patiently).toBe(TEXT);
}
