import { expect, test } from 'vitest';
import { BAG, GUM, OATS, SODA } from '../../checkout/support.ts';
import { patiently } from '../support/index.ts';
import { useTill } from './till.ts';

const { open } = useTill();

const LIST = `Barcode,Name,Price,Unit
${OATS.code},Oats,2.00,each
${GUM.code},Gum,0.43,each
${SODA.code},Soda,1.00,can
${BAG.code},Bag,0.20,each
101,Bananas,1.80,kg
62,Roll,0.50,each
`;

async function stockedTill() {
  const till = await open(undefined, { locale: 'en-IE' });
  await till.importList(LIST);
  const waiting = () =>
    till.bill
      .locator('.pending .notice')
      .evaluateAll((rows) =>
        rows.map((row) => `${row.querySelector('input')!.value} ${row.querySelector('p')!.textContent}`),
      );
  const expectWaiting = (...rows: string[]) =>
    expect.poll(waiting, patiently).toEqual(rows.map((row) => expect.stringContaining(row)));
  return { ...till, expectWaiting };
}

test('a scan stays on the bill through dialogs, double clicks, undoing and a reload', async () => {
  const till = await stockedTill();
  const { page, dialog } = till;
  for (const code of [OATS.code, GUM.code, BAG.code, 'AG-1', 'AG-1', 'AG-1', 'AG-2']) await till.scan(code);
  await till.expectWaiting('1 Unknown product: AG-2', '3 Unknown product: AG-1');
  await page.getByRole('button', { name: 'Leave out' }).first().dblclick({ delay: 100 });
  await till.expectWaiting('3 Unknown product: AG-1');
  await page.getByRole('button', { name: 'Remove Gum' }).dblclick({ delay: 100 });
  await till.expectLines('1 Oats', '1 Bag');
  await till.click('Leave out');
  await till.expectWaiting();
  await till.click('Undo');
  await till.shows('Undid leaving out AG-1');
  await till.click('Enter price');
  expect(await dialog.getByLabel('Quantity').inputValue()).toBe('3');
  await dialog.getByLabel('Price (EUR)').fill('1');
  await till.click('Add to bill');
  await dialog.waitFor({ state: 'detached' });

  await till.scan('101');
  await dialog.waitFor();
  await till.scan(SODA.code);
  await dialog.getByText('It waits on the bill').waitFor();
  await page.reload();
  await till.expectWaiting('1 Soda', '1 Bananas');
  await till.click('Add it');
  await till.expectWaiting('1 Bananas');
  await till.click('Weigh it');
  await page.getByLabel('Weight (kg)').fill('0.75');
  await till.click('Add to bill');
  await till.expectWaiting();
  await page.getByLabel('Quantity of Bananas').fill('2');
  await page.getByLabel('Quantity of Oats').fill('1.5');
  await page.keyboard.press('Enter');
  await till.shows('“Oats” is sold by the piece. Is it really 1.5 kg?');
  await till.click('Cancel');
  await till.expectLines('1 Oats', '1 Bag', '3 Item', '1 Soda', '2.000 Bananas');

  await till.entry.fill('3*');
  await till.click('Finish sale');
  await dialog.waitFor();
  await till.scan(GUM.code);
  await dialog.getByText('Gum is not on the bill yet.').waitFor();
  await till.click('Paid by card');
  await dialog.getByText('Add it, or leave it out').waitFor();
  await till.click('Add it');
  await dialog.getByText('€10.23', { exact: true }).waitFor();
  await till.click('Paid by card');
  await till.shows('€10.23 paid by card');
  await till.scan(GUM.code);
  await till.scan('AG-3');
  await till.expectWaiting('1 Unknown product: AG-3');
  await till.entry.fill('4*');
  await till.click('Enter price');
  expect(await dialog.getByLabel('Quantity').inputValue()).toBe('4');
  await till.click('Cancel');
  await till.expectLines('1 Gum');
  await till.entry.fill('3*');
  await till.click('Clear');
  await till.expectLines();
  await till.expectWaiting();
  expect(await till.entry.inputValue()).toBe('');
});

test('hand scanners of every kind sell, and press nothing', async () => {
  const till = await stockedTill();
  const { page, dialog } = till;
  const [ALT, CONTROL] = [1, 2];
  const french = (digits: string) =>
    [...digits].map((digit) => {
      const key = 'à&é"\'(-è_ç'[Number(digit)];
      return { key, text: key, code: `Digit${digit}` };
    });
  const withAlt = (character: string) => [
    { type: 'rawKeyDown', key: 'Alt', code: 'AltLeft', modifiers: ALT },
    ...[...String(character.charCodeAt(0)).padStart(3, '0')].map((key) => ({
      key,
      code: `Numpad${key}`,
      modifiers: ALT,
    })),
    { type: 'keyUp', key: 'Alt', code: 'AltLeft' },
  ];
  await page.evaluate(`addEventListener('keydown', (event) => {
    if (event.ctrlKey) setTimeout(() => { globalThis.reachedBrowser ||= !event.defaultPrevented; });
  }, true)`);

  await till.scan(OATS.code);
  // This code begins with the key for "one fewer", which waits only a moment for the next. So all come in one task.
  await page.evaluate(
    (keys) => {
      const events = keys.map(
        (key) => new KeyboardEvent('keydown', { ...key, bubbles: true, cancelable: true }),
      );
      for (const event of events) document.activeElement!.dispatchEvent(event);
    },
    [...french('62'), { key: 'Enter' }],
  );
  await till.press([...french(GUM.code), 'Enter']);
  await till.press([...[...SODA.code].flatMap(withAlt), 'Enter']);
  await till.press([
    ...`010${OATS.code}10A1`,
    { key: ']', code: 'BracketRight', modifiers: CONTROL },
    ...'302',
    'Enter',
  ]);
  await till.expectLines('3 Oats', '1 Roll', '1 Gum', '1 Soda');

  await till.click('Finish sale');
  await dialog.waitFor();
  await till.press([...GUM.code, 'Enter', 'Enter']);
  await till.press([...GUM.code, 'Enter', { key: 'j', code: 'KeyJ', modifiers: CONTROL }]);
  await till.scan('62');
  await till.expectWaiting('1 Roll', '2 Gum');
  expect(await page.evaluate('globalThis.reachedBrowser')).toBe(false);
  await till.click('Leave out');
  await till.expectWaiting('1 Roll');
  await till.click('Leave out');
  await till.expectWaiting();
  await till.press([...'43', 'Enter', 'Enter']);
  await dialog.getByText('43 came as fast as a scanner types').waitFor();
  await till.click('Cancel');
  await till.expectLines('3 Oats', '1 Roll', '1 Gum', '1 Soda');
});

test('the card takes the rest that is shown, a refund goes back as it came, and a cash-up stays as counted', async () => {
  const till = await stockedTill();
  const { page, dialog } = till;
  await till.goTo('Settings');
  await page.getByLabel('Cash rounding').selectOption('5');
  await page.getByLabel('Weights are in').selectOption('Pounds');
  await till.shows('“Bananas” would cost €1.80/lb, and not €1.80/kg');
  await till.click('Cancel');
  expect(await page.getByLabel('Weights are in').inputValue()).toBe('kg');
  await till.goTo('Sell');
  await till.enter('3*gum');
  await page.getByRole('button', { name: /discount of Gum/ }).click();
  await dialog.getByLabel('Discount').fill('0.90');
  await dialog.getByLabel('Counted in').selectOption('EUR');
  await till.click('Change line');
  await till.click('One fewer Gum');
  await till.shows('The discount of €0.90 would make “Gum” free.');
  await till.click('Cancel');
  await till.click('Undo');
  await till.enter('soda');
  await till.click('Finish sale');
  await page.getByLabel('Cash given').fill('1');
  expect(await page.getByLabel('Still to pay').innerText()).toBe('€1.29');
  await till.click('Rest by card');
  await till.shows('€1.29 by card');

  await till.goTo('Sales');
  await till.click('Cash up');
  await page.getByLabel('Counted').fill('1');
  await till.click('Save');
  await page.getByLabel('Day', { exact: true }).fill('');
  await till.click('Previous day');
  await till.click('Next day');
  await till.click('Bill 1');
  await till.click('Refund…');
  await till.click('All lines');
  await till.shows('Give back €1.00 in cash and €1.29 by card.');
  await till.click('Refund');
  await dialog.getByText('Refund 2 · For no. 1').waitFor();
  await till.click('Close');
  await till.click('Cash up');
  await till.shows('This count is older than the day’s latest sales');
  expect(await dialog.locator('.receipt').innerText()).toMatch(/Difference\s+€0.00/);
  await till.click('Count again');
  await page.getByLabel('Counted').fill('1.00');
  expect(await dialog.locator('.receipt').innerText()).toMatch(/Over\s+€1.00/);
  await page.goBack();
  await dialog.waitFor({ state: 'detached' });
});
