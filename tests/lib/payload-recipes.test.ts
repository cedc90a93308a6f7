import { readFileSync } from 'node:fs';
import { scan } from 'guardbar';
import { expect, test } from 'vitest';
import { renderBarcode } from './support.ts';

const manual = readFileSync(new URL('../../docs/payloads.md', import.meta.url), 'utf8');
const AsyncFunction = (async () => {}).constructor;

test.each([
  [
    'Driving licences',
    'pdf417',
    '@\n\x1e\rANSI 636000090001DL00310070DLDAQT64235789\nDCSDOE\nDACJANE\nDBA12102030\nZVA01\r',
  ],
  ['Boarding passes', 'aztec', 'M1DOE/JANE            EABC123 YULFRAAC 0834 326J001A0025 100'],
  ['Contacts', 'qr_code', 'BEGIN:VCARD\r\nVERSION:3.0\r\nFN:Zoë Doe\r\nTEL:+15550100\r\nEND:VCARD'],
])('the recipe for %s prints what the manual says', async (heading, format, text) => {
  const recipe = manual.split(`## ${heading}\n`)[1].split('```js\n')[1].split('```')[0];
  const [line, names, from] = /import (.*) from '(.*)';/.exec(recipe);
  const imported = await import(from);
  const photo = renderBarcode({ format, text, pixelsPerModule: 3, width: 800 });
  const printed = [];
  const run = AsyncFunction('scan', 'photo', 'console', names, recipe.replace(line, ''));
  await run(
    scan,
    photo,
    { log: (...values) => printed.push(...values) },
    names.startsWith('{') ? imported : imported.default,
  );
  expect(recipe).toContain(`); // ${printed.join(' ')}\n`);
});
