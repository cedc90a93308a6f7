import { expect, test } from 'vitest';
import { OATS, openWorkbook, PRODUCTS } from '../../checkout/support.ts';
import { patiently } from '../support/index.ts';
import { useTill } from './till.ts';

const { open } = useTill();

const LIST = `Barcode,Name,Price,VAT,Sold by weight
${OATS.code},Oats,2.00,7,N
101,Bananas,1.80,7,Y
SOAP,Soap,3.00,19,N
DEP,Bottle return,-0.25,0,N
`;

test('a day with tax, a weight, discounts, a split payment, a refund, a void and its cash-up', async () => {
  const till = await open(undefined, { locale: 'en-IE' });
  const { page, dialog } = till;
  const paper = async () => (await dialog.locator('.receipt').innerText()).replace(/\s+/g, ' ');
  await till.chooseFile('Load price list', 'list.csv', LIST);
  await till.click('Prices include tax');
  await page.getByText('The list has tax rates').waitFor({ state: 'detached' });
  await till.click('Import');
  await till.goTo('Settings');
  await till.click('Words on the receipt…');
  await dialog.getByLabel('Total', { exact: true }).fill('Iomlán');
  await till.click('Save');
  await till.goTo('Sell');

  await till.enter(`3*${OATS.code}`);
  await till.click('Bananas');
  await page.getByLabel('Weight (kg)').fill('0,5');
  await till.click('Add to bill');
  await till.enter('soap');
  await till.enter('4*dep');
  await till.expectLines('3 Oats', '0.500 Bananas', '1 Soap', '4 Bottle return');
  await till.expectTotal('€8.90');
  await page.getByRole('button', { name: /discount of Soap/ }).click();
  await dialog.getByLabel('Price (EUR)').fill('2.50');
  await dialog.getByLabel('Discount').fill('20');
  await till.click('Change line');
  await till.click('Discount');
  await dialog.getByLabel('Discount').fill('10');
  await till.click('Apply');
  await till.expectTotal('€7.01');
  await till.click('Finish sale');
  await till.click('Split cash and card');
  await page.getByLabel('Part paid by card').fill('5');
  await page.getByLabel('Cash given').fill('10');
  await till.click('Paid by card and cash');
  await till.shows('Change €7.99');

  await till.enter('soap');
  await till.click('Finish sale');
  await page.getByLabel('Cash given').fill('1');
  await till.click('Rest by card');
  await till.shows('€1.00 paid in cash, from €1.00, and €2.00 by card.');

  await till.goTo('Sales');
  await till.click('Bill 1');
  expect(await paper()).toContain(
    'Subtotal €7.90 Discount -€0.89 Iomlán €7.01 Card €5.00 Cash €10.00 Change €7.99 Rate Net Tax Gross ' +
      '0% -€1.00 €0.00 -€1.00 7% €5.80 €0.41 €6.21 19% €1.51 €0.29 €1.80',
  );
  await till.click('Refund…');
  await page.getByLabel('Refund of Oats').fill('1');
  await page.getByLabel('Paid back').selectOption('In cash');
  await till.click('Refund');
  await expect.poll(paper, patiently).toMatch(/Refund 3 · For no. 1.*Iomlán -€1.80/);
  await till.click('Close');
  await till.click('Bill 2');
  await till.click('Void…');
  await till.shows('Give back €1.00 in cash and €2.00 by card.');
  await till.click('Void bill 2');
  await till.shows('Void 4 · For no. 2');
  await till.click('Close');

  await till.click('Cash up');
  await page.getByLabel('Float').fill('50');
  await page.getByLabel('Counted').fill('50');
  expect(await paper()).toMatch(
    /Refunds -€1.80 Voids -€3.00 Takings €5.21 Cash €0.21 Card €5.00.*Short €0.21/,
  );
  await till.click('Save');
  await till.click('Export several days…');
  const [, , days] = openWorkbook(await till.download('Export'));
  expect(days!.rows[1]!.slice(1)).toEqual([
    2,
    10.01,
    -1.8,
    -3,
    5.21,
    0.21,
    5,
    1.19,
    0,
    0.58,
    'EUR',
    50,
    50,
    -0.21,
  ]);
});

test('on a German phone the newest line is in sight, and amounts have a comma', async () => {
  const till = await open(undefined, {
    locale: 'de-DE',
    viewport: { width: 360, height: 640 },
    hasTouch: true,
    isMobile: true,
  });
  await till.importList();
  for (const { code } of PRODUCTS) await till.enter(code);
  await till.shows('Added Paper bag');
  const isInSight = (selector: string) =>
    till.page.locator(selector).evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return [y + 3, y + height - 3].every((at) =>
        element.contains(document.elementFromPoint(x + width / 2, at)),
      );
    });
  await expect
    .poll(() => Promise.all(['.line.latest', '.bill-actions .primary'].map(isInSight)), patiently)
    .toEqual([true, true]);
  await till.click('Finish sale');
  expect(await till.page.getByLabel('Cash given').getAttribute('placeholder')).toBe('1253,63');
});
