import { expect, test } from 'vitest';
import { OATS } from '../../checkout/support.ts';
import { axeViolations } from '../support/index.ts';
import { PRICE_LIST, useTill } from './till.ts';

const { open } = useTill();

test.each([
  { colorScheme: 'light', viewport: { width: 1280, height: 800 } },
  { colorScheme: 'dark', viewport: { width: 360, height: 740 } },
] as const)(
  'every screen passes axe and fits $viewport.width pixels, in the $colorScheme theme',
  async (options) => {
    const till = await open(undefined, options);
    async function check(text: string) {
      await till.shows(text);
      expect(await axeViolations(till.page), text).toEqual([]);
      expect(await till.page.evaluate('document.documentElement.scrollWidth'), text).toBe(
        options.viewport.width,
      );
    }

    await check('Start with your price list');
    await till.click('Try the sample');
    await till.shows('Codes to try');
    await till.goTo('Products');
    await till.chooseFile(
      'Load price list',
      'prices.csv',
      `${PRICE_LIST.replace('Price', 'Cost')}X,No price,,\n`,
    );
    await check('Which column has the price');
    await till.page.getByRole('button', { name: /^Cost/ }).click();
    await check('1 row with a problem');
    await till.click('Import');
    await check('11 products');
    await till.click('Add product');
    await check('New product');
    await till.click('Cancel');

    await till.goTo('Sell');
    await till.enter(OATS.code);
    await till.entry.fill('o');
    await check(`Added ${OATS.name}`);
    await till.entry.press('Escape');
    await till.enter('X99');
    await check('Unknown product');
    await till.click('Leave out');
    await till.click('Finish sale');
    await check('To pay');
    await till.click('Paid by card');
    await till.shows('Bill 1 is finished');
    await till.goTo('Sales');
    await check('1 bill is in no backup');
    await till.click('Bill 1');
    await check('Thank you!');
    await till.click('Refund…');
    await check('Paid back');
    await till.click('Cancel');
    await till.click('Close');
    await till.click('Cash up');
    await check('Should be in the drawer');
    await till.click('Cancel');
    await till.goTo('Settings');
    await check('No backup has been made');
  },
);
