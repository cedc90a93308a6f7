import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { axeViolations } from '../support/index.ts';
import { button, expectTexts, overflowOf, PHONE, useSite } from './pages.ts';

const { visit } = useSite();

test('the demo shelf counts 30, with no camera', async () => {
  const page = await visit('/stock/');
  await button(page, 'Play a demo shelf').click();
  await page.locator('[part="mark accepted"]').first().waitFor({ state: 'attached' });
  await button(page, 'Play a demo shelf').waitFor();
  await expectTexts(page, '#total', ['30']);
  expect(await page.getByLabel('Packs of Rolled oats').inputValue()).toBe('5');
  expect(page.problems).toEqual([]);
});

test('counts are typed, corrected, kept over a reload and exported, on a phone', async () => {
  const page = await visit('/stock/', PHONE);
  const typed = page.getByLabel('Barcode of a pack to add');
  for (const code of ['9 521234 567899', '036000291452', '0036000291452', '4006381333932']) {
    await typed.fill(code);
    await typed.press('Enter');
  }
  expect(await typed.evaluate((field: HTMLInputElement) => field.validationMessage)).toContain(
    'not a barcode',
  );
  for (const count of ['12', '-3', '1.5']) await page.getByLabel('Packs of Rolled oats').fill(count);
  await page.reload();
  await expectTexts(page, '#total', ['14']);
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export CSV').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toBe(
    'barcode,name,count\r\n9521234567899,Rolled oats,12\r\n036000291452,,2\r\n',
  );
  expect([await overflowOf(page), await axeViolations(page)]).toEqual([0, []]);
});
