import { createDecoder, scan } from 'guardbar';
import { expect, test } from 'vitest';
import { expectError, openDecoder, player, renderBarcode, texts } from './support.ts';

const CHECKED = { includecheck: true };
const draw = (encoder: string, text: string, encoderOptions = {}) =>
  renderBarcode({ encoder, text, encoderOptions, pixelsPerModule: 3, angle: 200, blur: 0.4, noise: 2 });

test.each([
  ['msi', 'msi', '1234567', CHECKED, '12345674', ']M0'],
  ['code_11', 'code11', '123-45', CHECKED, '123-455', ']H0'],
  ['code_11', 'code11', '0123456789', CHECKED, '012345678903', ']H1'],
  ['industrial_2_of_5', 'industrial2of5', '1234567', CHECKED, '12345670', ']S0'],
  ['industrial_2_of_5', 'iata2of5', '1234567', CHECKED, '12345670', ']R1'],
  ['telepen', 'telepen', 'Book 42z', {}, 'Book 42z', ']B0'],
  ['telepen', 'telepennumeric', '01234567', {}, '01234567', ']B1'],
  ['pzn', 'pzn', '123456', {}, '1234562', ']A0'],
  ['pzn', 'pzn', '1234567', { pzn8: true }, '12345678', ']A0'],
  ['code_32', 'code32', '01234567', {}, 'A012345676', ']A0'],
])(
  '%s from %s %s is read by name alone',
  async (format, encoder, text, options, rawValue, symbologyIdentifier) => {
    const frame = draw(encoder, text, options);
    const decoder = await openDecoder({ formats: ['all', format] });
    expect(decoder.decode(frame)).toMatchObject([{ format, rawValue, symbologyIdentifier }]);
    const video = player(decoder.stream());
    video.show(frame, 0.3);
    expect(video.texts()).toEqual([rawValue]);

    const unnamed = (await scan(frame, { formats: ['all'] })).map((barcode) => barcode.format);
    expect(unnamed).toEqual(symbologyIdentifier === ']A0' ? ['code_39'] : []);
  },
);

test.each([
  ['msi', 'msi', { ...CHECKED, checktype: 'mod11' }, { msiCheck: 'mod11' }, [], '1234560'],
  ['msi', 'msi', {}, { msiCheck: 'none' }, [], '123456'],
  ['code_11', 'code11', {}, { code11Check: 'none' }, [], '123456'],
  ['industrial_2_of_5', 'iata2of5', {}, { industrialCheck: 'none' }, [], '123456'],
  ['telepen', 'telepennumeric', {}, { telepenMode: 'numeric' }, ["'=S"], '123456'],
])('%s from %s with %j needs %j', async (format, encoder, encoderOptions, options, byDefault, rawValue) => {
  const frame = draw(encoder, '123456', encoderOptions);
  expect(texts(await scan(frame, { formats: [format] }))).toEqual(byDefault);
  expect(texts(await scan(frame, { formats: [format], ...options }))).toEqual([rawValue]);
});

test('an unknown scheme is refused', async () => {
  await expectError(
    () => createDecoder({ msiCheck: 10 }),
    'invalid-option',
    'msiCheck must be one of mod10, mod11',
  );
});
