import { parseGs1 } from 'guardbar/gs1';
import { expect, test } from 'vitest';
import { openDecoder, renderBarcode } from './support.ts';

const GTIN = '09506000134352';
const SITE = 'https://example.com';

test.each([
  [`^FNC1^FNC101${GTIN}`, GTIN],
  [`^FNC110A^FNC1^FNC101${GTIN}`, GTIN],
  [`^FNC1(10)A(01)${GTIN}(21)1`, GTIN],
  [`^FNC110A01${GTIN}`, undefined],
  [`^FNC1${SITE}/01/${GTIN}`, GTIN],
  [`${SITE}/01/${GTIN}/17/270331`, GTIN],
  [`${SITE}/01/${GTIN}/3103/000195/10/A/`, GTIN],
  [`${SITE}/8004/9506000A?99=1&01=${GTIN}#x`, GTIN],
  [`${SITE}/01/${GTIN}/414/9506000134352`, undefined],
  [`${SITE}/414/9506000134352?x=01=${GTIN}`, undefined],
])('the core and parseGs1 find the same GTIN in %s', async (text, gtin) => {
  const decoder = await openDecoder({ formats: ['data_matrix', 'code_128'] });
  for (const format of ['data_matrix', 'code_128']) {
    const frame = renderBarcode({
      format,
      text,
      encoderOptions: { parsefnc: true },
      pixelsPerModule: 2,
      width: 1600,
      height: 160,
    });
    const [barcode] = decoder.decode(frame);
    expect(barcode.gtin).toBe(gtin);
    expect(parseGs1(barcode).find(({ ai }) => ai === '01')?.value).toBe(gtin);
  }
});
