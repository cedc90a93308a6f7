import { expect, test } from 'vitest';
import { columnsOf, ticketsIn } from '../../../web/site/gate/ticket-list.ts';
import { axeViolations, renderBarcode } from '../support/index.ts';
import { button, expectTexts, overflowOf, PHONE, useSite } from './pages.ts';

const ticket = renderBarcode({ format: 'qr_code', text: '<b>T-2', pixelsPerModule: 8 });
const { visit } = useSite({ frames: [ticket] });

test('a listed ticket is accepted once, and after a reload refused with the time of that', async () => {
  const page = await visit('/gate/', { ...PHONE, permissions: ['camera'] });
  await page.clock.setFixedTime(new Date(2030, 0, 1, 19, 4, 5));
  const buffer = Buffer.from('\ufeffName;Ticket\r\n"Lee; A";T-1\r\nBo; <b>T-2 \r\n\r\n');
  await page.locator('#file').setInputFiles({ name: 'list.csv', mimeType: 'text/csv', buffer });
  await button(page, 'Load 2 tickets').click();
  await button(page, 'Start camera').click();
  await expectTexts(page, '#summary, #log .badge', ['1 of 2 used.', 'Accepted']);

  await page.clock.setFixedTime(new Date(2030, 0, 1, 20, 0, 0));
  await page.reload();
  await button(page, 'Start camera').click();
  await page
    .getByRole('status')
    .getByText(/Already used at 7:04:05/)
    .waitFor();
  expect(await page.locator('#log').textContent()).toContain('<b>T-2');
  expect([await overflowOf(page), await axeViolations(page), page.problems]).toEqual([0, [], []]);
});

test('the demo queue needs no camera, and leaves no ticket used', async () => {
  const page = await visit('/gate/');
  await button(page, 'Play a demo queue').click();
  const answers = page.locator('#log td:last-child');
  await answers.nth(2).waitFor();
  await button(page, 'Stop the demo').click();
  expect((await answers.allTextContents()).reverse().slice(0, 3)).toEqual([
    'Accepted',
    'Accepted',
    expect.stringContaining('Already used at'),
  ]);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test.each([
  ['with mixed line ends and a repeat', Buffer.from('Ü-1\r\n\n B \rB\n')],
  ['in UTF-16', Buffer.from('\ufeffÜ-1\r\nB\r\n', 'utf16le')],
  ['in a code page, with quotes', Buffer.from('"Ü-1"\n"B"', 'latin1')],
])('a list %s gives its tickets', async (_, bytes) => {
  const [column] = await columnsOf(new File([bytes], 'list.txt'));
  expect(ticketsIn(column, false)).toEqual(['Ü-1', 'B']);
});

test.each([
  ['PK\x03\x04\0\0', /not a text file/],
  [' \n', /is empty/],
  ['4.00638E+12', /has rounded/],
  ['1\n'.repeat(500_001), /over 1 MB/],
])('bad list %# is refused with its cause', async (text, cause) => {
  const reading = columnsOf(new File([text], 'list.csv')).then(([column]) => ticketsIn(column, false));
  await expect(reading).rejects.toThrow(cause);
});
