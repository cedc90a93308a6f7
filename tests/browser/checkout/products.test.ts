import { expect, test } from 'vitest';
import { HEADINGS, JAM, OATS, openWorkbook, workbook } from '../../checkout/support.ts';
import { patiently } from '../support/index.ts';
import { PRICE_LIST, tillOn, useTill } from './till.ts';

const { open } = useTill();

test('a dropped file is previewed and corrected, and stored only by Import', async () => {
  const till = await open();
  const { page, dialog } = till;
  await till.shows('Start with your price list');
  const drop = () =>
    page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'list.csv'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, `EAN;Artikel;Preis;Aktion\n${OATS.code};Hafer;1,89 €;1,50 €\n4,00638E+12;Stift;2,00 €;2,00 €\nT1;Topf;1.250 €;1.100 €\n`);

  await drop();
  await till.shows('Which column has the price to charge?');
  expect(await dialog.getByRole('button', { name: 'Import' }).isDisabled()).toBe(true);
  await till.click('Preis 1,89 € 2,00 € 1.250 €');
  await till.shows('2 rows with a problem');
  expect(await dialog.getByRole('row', { name: /Stift/ }).innerText()).toMatch(
    /^3\s+Stift\s+A spreadsheet rounded/,
  );
  await till.click('Cancel');
  await page.reload();
  await till.shows('Start with your price list');

  await drop();
  await dialog.getByRole('button', { name: /^Preis/ }).click();
  await till.click('Count in EUR');
  await till.shows('€1.89');
  await dialog.getByLabel('Decimal mark').selectOption(',');
  await till.shows('€1,250.00');
  await dialog.getByLabel('Price', { exact: true }).selectOption('Aktion');
  await till.shows('€1,100.00');
  await till.click('Import');
  await till.shows('2 products added');
  await till.enter('hafer');
  await expect.poll(() => till.bill.getByLabel('Total').innerText(), patiently).toBe('€1.50');

  await page.reload();
  await till.entry.waitFor();
  await drop();
  await till.shows('those you chose the last time');
  expect(await dialog.getByLabel('Summary').innerText()).toMatch(/0 changed\n1 unchanged/);
});

test('a second import says what changes, and an old .xls says how to save it', async () => {
  const till = await open();
  await till.importList();
  await till.goTo('Products');
  await till.chooseFile('Load price list', 'old.xls', workbook({ A: [HEADINGS] }, 'xls'));
  await till.shows('This is an old Excel file');
  expect(await till.dialog.getByRole('button', { name: 'Import' }).isDisabled()).toBe(true);
  await till.click('Cancel');

  await till.chooseFile(
    'Load price list',
    'new.csv',
    PRICE_LIST.replace('1.89', '1.99').replace('BAG-1', 'BAG-2'),
  );
  await till.shows('Price: $1.89 → $1.99');
  expect(await till.dialog.getByLabel('Summary').innerText()).toBe(
    '1 new\n1 changed\n3 unchanged\n0 left out',
  );
  await till.page.getByLabel('Delete the 1 product').check();
  await till.click('Import');
  await till.shows('1 product added, 1 changed, 1 deleted');
});

test('products are searched, edited, deleted and exported, however many there are', async () => {
  const till = await open();
  const { page } = till;
  await till.goTo('Products');
  expect(openWorkbook(await till.download('Download template'))[0]!.rows[0]).toEqual(HEADINGS);
  // Large enough for the spreadsheet libraries to reach for workers that the policy forbids.
  const filler = Array.from({ length: 5000 }, (_, index) => [`F${index}`, `Filler ${index}`, 'Maker', 1]);
  const rows = [HEADINGS, [OATS.code, OATS.name, '', 1], [JAM.code, JAM.name, '', 2], ...filler];
  await till.importList(workbook({ Prices: rows }), 'prices.xlsx');

  await page.getByLabel('Search products').fill('suss');
  await till.shows('1 of 5,002 products');
  await till.click(JAM.name);
  await page.getByLabel('Barcode').fill(`0${OATS.code}`);
  await till.click('Save');
  await till.shows('already belongs to “Oats, rolled”');
  await page.getByLabel('Barcode').fill(JAM.code);
  await page.getByLabel('Price (USD)').fill('3.10');
  await till.click('Save');
  await till.shows('$3.10');

  await page.getByLabel('Search products').fill(OATS.code);
  await till.click(OATS.name);
  await till.click('Delete…');
  await till.click('Delete');
  await till.shows('No product matches');
  const [sheet] = openWorkbook(await till.download('Export'));
  expect(sheet!.rows).toHaveLength(5002);
  expect(sheet!.rows[1]).toEqual([JAM.code, JAM.name, null, 3.1, null, null, null]);
});

test('tax codes are asked about, and a shopkeeper loses neither text, place, button nor price', async () => {
  const till = await open();
  const { page, dialog } = till;
  const rows = Array.from(
    { length: 130 },
    (_, at) => `P${at},Item ${at},1.00,${1 + (at % 2)},${at < 45 ? 'yes' : ''}`,
  );
  await till.chooseFile(
    'Load price list',
    'list.csv',
    ['Code,Name,Price,VAT,Quick button', ...rows].join('\n'),
  );
  await dialog.getByLabel('“1”').pressSequentially('19');
  expect(await dialog.getByRole('button', { name: 'Import' }).isDisabled()).toBe(true);
  await dialog.getByLabel('“2”').fill('7');
  await till.click('Add tax to prices');
  await page.getByText('The list has tax rates').waitFor({ state: 'detached' });
  await till.click('Import');
  await till.click('Item 44');
  await till.expectTotal('$1.19');

  await till.goTo('Settings');
  await till.download('Back up');
  const rate = page.getByLabel('Default tax rate');
  await rate.fill('lots');
  await rate.blur();
  await till.shows('“lots” is not a percentage');
  await rate.fill('0.2');
  await rate.blur();
  await till.shows('Is it really 0.2%? For 20%, type 20.');
  expect(await page.getByText('is not a percentage').count()).toBe(0);
  await till.click('Cancel');
  await page.getByLabel('Shop name').pressSequentially('Corner');
  await page.locator('#shop-name').getByText('Corner').waitFor();
  await page.reload();
  expect([await page.getByLabel('Shop name').inputValue(), await rate.inputValue()]).toEqual(['Corner', '0']);

  await till.goTo('Products');
  await till.click('Show more');
  await till.click('Item 120');
  const place = await page.evaluate('scrollY');
  const other = tillOn(await page.context().newPage());
  await other.page.goto(page.url());
  await other.page.getByLabel('Search products').fill('P120');
  await other.click('Item 120');
  await other.page.getByLabel('Price (USD)').fill('4.44');
  await other.click('Save');
  await other.shows('$4.44');
  await other.page.close();
  await page.getByLabel('Product name').fill('Renamed');
  await till.click('Save');
  await dialog.waitFor({ state: 'detached' });
  expect(await page.getByRole('row', { name: /Renamed/ }).innerText()).toContain('$4.44');
  expect(await page.evaluate('[scrollY, document.activeElement.textContent]')).toEqual([place, 'Renamed']);
  await till.goTo('Settings');
  await till.shows('The products have changed since');
});
