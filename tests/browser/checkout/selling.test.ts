import { expect, test } from 'vitest';
import { BAG, GUM, JAM, OATS, openWorkbook, SODA } from '../../checkout/support.ts';
import { patiently } from '../support/index.ts';
import { PRICE_LIST, useTill } from './till.ts';

const { open } = useTill();

test('a whole sale by keyboard', async () => {
  const till = await open();
  await till.importList();
  const { keyboard } = till.page;

  await keyboard.type(`${OATS.code}\npaper\n++-`);
  await till.expectLines(`1 ${OATS.name}`, `2 ${BAG.name}`);
  await keyboard.press('Delete');
  await till.expectLines(`1 ${OATS.name}`);
  await keyboard.press('Control+z');
  await till.expectLines(`1 ${OATS.name}`, `2 ${BAG.name}`);

  await keyboard.type('s');
  for (const key of ['ArrowDown', 'Enter']) await keyboard.press(key);
  await till.expectLines(`2 ${OATS.name}`, `2 ${BAG.name}`);
  for (const key of ['Tab', 'Tab', '5', 'Enter', 'F2']) await keyboard.press(key);
  await till.shows('To pay');
  await keyboard.type('5\n');
  await till.shows('That is $4.85 short.');
  await keyboard.type('20\n');
  await till.shows('Change $10.15');
  await keyboard.type('soda\n');
  await till.expectLines(`1 ${SODA.name}`);

  await keyboard.press('F2');
  await till.shows('To pay');
  await keyboard.press('Escape');
  await keyboard.type('soda\n');
  await till.expectLines(`2 ${SODA.name}`);
});

test('a USB scan goes to the bill wherever the focus is, or is refused, and never becomes money', async () => {
  const till = await open();
  const { page } = till;
  await till.importList(`${PRICE_LIST}4011,Bananas,,0.30\n`);
  await page.keyboard.type(`${OATS.code}\n${OATS.code}`);
  await page.keyboard.press('Tab');
  await till.click(`One more ${OATS.name}`);
  await till.scan(JAM.code);
  await page.getByLabel(`Quantity of ${OATS.name}`).focus();
  await till.scan('4011');
  await till.entry.fill('2*');
  await till.scan(GUM.code);
  await till.goTo('Settings');
  await page.getByLabel('Shop name').fill('Corner');
  await till.scan('4011');
  await till.scan('AG-1');
  await till.shows('Unknown product: AG-1.');
  await till.click('Leave out');
  const lines = [`3 ${OATS.name}`, `1 ${JAM.name}`, '2 Bananas', `2 ${GUM.name}`];
  await till.expectLines(...lines);
  expect(await page.locator('#shop-name').innerText()).not.toContain('4011');

  await page.getByLabel(`Quantity of ${OATS.name}`).fill('4011');
  await page.keyboard.press('Enter');
  await till.shows('4011 is the code of “Bananas”. Is it really the quantity?');
  await page.keyboard.press('Enter');
  await till.dialog.waitFor({ state: 'detached' });

  await till.click('Finish sale');
  const cash = page.getByLabel('Cash given');
  await cash.fill('13');
  await till.scan('4011');
  await till.dialog.getByText('Bananas was scanned while a dialog was open').waitFor();
  expect(await cash.inputValue()).toBe('13');
  await till.click('Leave out');
  await till.dialog.getByText('Bananas').first().waitFor({ state: 'detached' });
  await cash.fill('4011');
  for (const _ of [1, 2]) await cash.press('Enter');
  await till.shows('Is it really the cash given?');
  await till.expectLines(...lines);
  await till.click('Yes, it is right');
  await till.shows('Change $2,754.13');
});

test('an unknown product stays on show until it is dealt with', async () => {
  const till = await open();
  await till.importList(`${PRICE_LIST}S7,7up can,,0.90\n`);
  await till.enter('2*4006381333931');
  await till.enter('7up');
  await till.expectLines('1 7up can');
  await till.page.reload();
  await till.shows('Unknown product: 4006381333931.');
  await till.click('Finish sale');
  await till.shows('4006381333931 is not on the bill yet');
  await till.click('Enter price');
  await till.page.getByLabel('Price (USD)').fill('2.50');
  await till.click('Add to bill');
  await till.expectLines('1 7up can', '2 Item');
  await till.pay();
  await till.shows('$5.90 paid in cash');
});

test('an unknown product sounds different, and is added on the spot', async () => {
  const till = await open((page) =>
    page.addInitScript(() => {
      const tones: number[] = [];
      // A test machine may have no sound card, or one that is slow to wake.
      AudioContext.prototype.resume = async () => {};
      Object.defineProperty(AudioContext.prototype, 'state', { value: 'running' });
      const { start } = OscillatorNode.prototype;
      OscillatorNode.prototype.start = function (when) {
        tones.push(this.frequency.value);
        start.call(this, when);
      };
      Object.assign(globalThis, { tones });
    }),
  );
  const tones = () => till.page.evaluate<number[]>('tones');
  await till.importList();
  await till.enter('4006381333931');
  await expect.poll(tones, patiently).toHaveLength(2);
  await till.click('Add product');
  await till.page.keyboard.type('Pen');
  await till.page.getByLabel('Price').fill('2,50');
  await till.page.keyboard.press('Enter');
  await till.expectLines('1 Pen');
  await expect.poll(tones, patiently).toHaveLength(3);
  const [low, lower, beep] = await tones();
  expect(beep).toBeGreaterThan(2 * Math.max(low!, lower!));

  await till.enter('4006381333932');
  await till.shows('has a wrong check digit');
});

test('a scale label is read by a rule from the settings', async () => {
  const till = await open();
  await till.importList(`${PRICE_LIST}123,Cheese,,12.90\n`);
  await till.enter('2800123004576');
  await till.shows('add a rule for it in Settings');

  await till.goTo('Settings');
  await till.page.getByLabel('Weights are in').selectOption('Kilograms');
  await till.click('Add a rule');
  await till.page.getByLabel('Carries').selectOption('A weight');
  await till.page.getByLabel('Try a label').fill('2800123004576');
  await till.shows('Item 00123, 0.457 kg.');
  await till.click('Save rule');
  await till.goTo('Sell');
  await till.click('Add it');
  await till.shows('0.457 kg at $12.90/kg');
  expect(await till.bill.getByLabel('Total').innerText()).toBe('$5.90');
});

test('a finished bill is found again, printed on both papers, and exported with its day', async () => {
  const till = await open((page) => page.addInitScript('print = () => { globalThis.printed = true; }'));
  const { page } = till;
  await till.importList();
  await till.enter(GUM.code);
  await till.pay('1');

  async function printedPages() {
    await till.goTo('Sales');
    await till.click('Bill 1');
    await till.click('Print receipt');
    expect(await page.evaluate('printed')).toBe(true);
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('body').innerText()).toMatch(
      /^Receipt\s+Bill 1.*=2\+2 <i>Gum<\/i>.*Change\s+\$0\.95\s+Thank you!$/s,
    );
    const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
    await page.emulateMedia({ media: 'screen' });
    await till.click('Close');
    return [...pdf.matchAll(/MediaBox \[0 0 ([\d.]+)/g)].map(([, points]) =>
      Math.round((Number(points) * 25.4) / 72),
    );
  }

  expect(await printedPages()).toEqual([80]);
  await till.goTo('Settings');
  await page.getByLabel('Paper').selectOption('A4');
  await till.shows('Saved');
  expect(await printedPages()).toEqual([210]);

  const [lines] = openWorkbook(await till.download('Export day'));
  expect(lines!.rows.map((row) => row[8])).toEqual(['Amount', 0.05, 0.05]);
  await till.click('Previous day');
  await till.shows('No sales on this day');
});
