import * as XLSX from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openFile } from '../../web/site/checkout/reader/open-file.ts';
import {
  asked,
  choosing,
  delimited,
  HEADINGS,
  JPY,
  OATS,
  PRODUCTS,
  preview,
  read,
  rowsOf,
  workbook,
} from './support.ts';

const rows = rowsOf(PRODUCTS);
const clean = delimited([HEADINGS, ...rows]);
const withRows = (...more: unknown[][]) => delimited([HEADINGS, rows[0]!, ...more]);

describe('files as people save them', () => {
  test.each<[string, string | Uint8Array]>([
    ['clean', clean],
    ['with a byte-order mark', `\ufeff${clean}`],
    ['in UTF-16, with tabs', Buffer.from(`\ufeff${delimited([HEADINGS, ...rows], '\t', '\r\n')}`, 'utf16le')],
    ['in big-endian UTF-16 without a mark', Buffer.from(clean, 'utf16le').swap16()],
    ['in Windows-1252', Buffer.from(clean, 'latin1')],
    ['with a declared separator', `sep=;\r\n${delimited([HEADINGS, ...rows], ';')}`],
    ['with the line ends of an old Mac', clean.replaceAll('\n', '\r')],
    ['with decomposed accents', clean.normalize('NFD')],
    ['without headings', delimited(rows)],
    [
      'with headings in an unknown language',
      delimited([['Viivakoodi', 'Tuote', 'Valmistaja', 'Hinta'], ...rows]),
    ],
    ['with repeated headings', delimited([HEADINGS, ...rows.slice(0, 2), HEADINGS, ...rows.slice(2)])],
    [
      'with codes protected for Excel',
      delimited([HEADINGS, ...rows.map(([code, ...rest]) => [`="${code}"`, ...rest])]),
    ],
    [
      'in French, under a title',
      delimited(
        [
          ['Tarif 2025'],
          [],
          ['PRIX TTC', 'Marque', 'Désignation', 'Code-barres'],
          ...rows.map(([code, name, maker, price]) => [`${price!.replace('.', ',')} €`, maker, name, code]),
        ],
        ';',
      ),
    ],
    [
      'as the second sheet of a workbook, with numbers for codes',
      workbook({
        Notes: [['Call the dairy']],
        List: [
          ['Prices'],
          [],
          HEADINGS,
          ...rows.map(([code, name, maker, price]) => [Number(code) || code, name, maker, Number(price)]),
        ],
      }),
    ],
  ])('%s', async (_, content) => {
    expect(await read(content)).toMatchObject({ products: PRODUCTS, problems: [] });
  });

  test('further columns are kept, and the cost is not the price', async () => {
    const { products } = await read(
      `SKU,Cost price,Name,Stock,EAN,Price\nA1,1.10,Oats,40,${OATS.code},1.89\n`,
    );
    const extra = [
      ['SKU', 'A1'],
      ['Cost price', '1.10'],
      ['Stock', '40'],
    ];
    expect(products).toEqual([{ code: OATS.code, name: 'Oats', manufacturer: '', price: 189, extra }]);
  });

  test('a code page is named as assumed, and can be chosen', async () => {
    const bytes = Buffer.from(withRows(['T1', '\xd7\xe0\xe9', '', '1']), 'latin1');
    expect((await preview(bytes)).assumedEncoding).toBe('windows-1252');
    expect((await read(bytes, { encoding: 'windows-1251' })).products[1]!.name).toBe('Чай');
  });

  test('a stray byte in UTF-8 spoils one character, which is pointed out', async () => {
    const { products, notes } = await read(
      Buffer.concat([Buffer.from(clean), Buffer.from('T,T\xe9a,,1', 'latin1')]),
    );
    expect(products.slice(0, -1)).toEqual(PRODUCTS);
    expect(notes).toMatchObject([{ row: 7, cause: expect.stringContaining('damaged') }]);
  });

  test('a short code that was saved as a decimal number', async () =>
    expect((await read(withRows(['101.0', 'Roll', '', '1']))).products[1]!.code).toBe('101'));

  test('the mapping can be corrected', async () => {
    const { products } = await read(clean, await choosing(clean, { name: 2, manufacturer: 1 }));
    expect(products[0]).toMatchObject({ name: OATS.manufacturer, manufacturer: OATS.name });
  });

  test('a stock count is not taken for a missing price', async () => {
    expect(await asked(`Barcode,Name,Brand,Stock\n${OATS.code},Oats,Mill,40\n`)).toEqual({
      price: ['Stock'],
    });
  });
});

describe('a problem is reported by row, and never guessed', () => {
  test.each([
    [['4.00638E+12', 'Pen', '', '1'], /rounded.*Format the column as Text/],
    [['4006380000000', 'Pen', '', '1'], /rounded/],
    [['4006381333932', 'Pen', '', '1'], /wrong check digit/],
    [['4006381333931 96385074', 'Pen', '', '1'], /more than one barcode/],
    [['#N/A', 'Pen', '', '1'], /error #N\/A/],
    [['', 'Pen', '', '1'], /barcode is missing/],
    [['P', '', '', '1'], /name is missing/],
    [['P', 'Pen', '', ''], /price is missing/],
    [['P', 'Pen', '', '1.250'], /thousands or decimals/],
    [['P', 'Pen', '', '1.30E+03'], /rounded this price/],
    [['P', 'Pen', '', '#DIV/0!'], /holds the error/],
    [['P', 'Pen', '', '--1'], /not an amount/],
    [['P', 'Pen', '', '0.125'], /more decimals/],
    [['P', 'Pen', '', '£1'], /marked “£”/],
    [['P', 'Pen', '', '1', '50'], /5 cells where 4/],
  ])('%j', async (row, cause) => {
    expect(await read(withRows(row))).toMatchObject({
      products: [OATS],
      problems: [{ row: 3, cause: expect.stringMatching(cause) }],
    });
  });

  test('a quotation mark that is not closed says how much it takes with it', async () => {
    const { problems } = await read(`${withRows()}P,"Pen,,1\nQ,Quill,,2\n`);
    expect(problems).toMatchObject([{ row: 3, cause: expect.stringContaining('next line') }]);
  });

  test('a price that became a date', async () => {
    const { problems } = await read(
      workbook({ A: [HEADINGS, rows[0]!, [], ['P', 'Pen', '', new Date(2025, 4, 3)]] }),
    );
    expect(problems).toMatchObject([{ row: 4, cause: expect.stringContaining('into a date') }]);
  });

  test('one product at two prices is left out, and at one price taken once', async () => {
    const [, ...rest] = rows[0]!;
    const differing = await read(withRows([`0${OATS.code}`, OATS.name, OATS.manufacturer, '2']));
    expect(differing).toMatchObject({ products: [], problems: [{ row: 2 }, { row: 3 }] });
    expect(await read(withRows([`0${OATS.code}`, ...rest]))).toMatchObject({
      products: [OATS],
      notes: [{ row: 3 }],
    });
  });

  test('the decimal mark settles an ambiguous price', async () => {
    const file = withRows(['P', 'Pen', '', '1.250']);
    expect((await read(file)).hasAmbiguousPrices).toBe(true);
    expect((await read(file, { decimalMark: '.' })).products[1]!.price).toBe(125);
    expect((await read(file, { decimalMark: ',' })).products[1]!.price).toBe(125_000);
  });

  test('another price in the column settles it for yen', async () => {
    const { products } = await read(
      'Barcode;Name;Price\nA;Tea;1,250\nB;Pot;1,250,000\n',
      {},
      { currency: JPY },
    );
    expect(products.map(({ price }) => price)).toEqual([1250, 1_250_000]);
  });
});

describe('a file that cannot be read says what to do', () => {
  const sheets = { A: [HEADINGS, ...rows] };

  function encrypted(): Uint8Array {
    const container = XLSX.CFB.utils.cfb_new();
    XLSX.CFB.utils.cfb_add(container, 'EncryptedPackage', new Uint8Array(64));
    return XLSX.CFB.write(container, { type: 'buffer' });
  }

  function strayCell(): Uint8Array {
    const parts = unzipSync(workbook(sheets));
    const stray = '<row r="5000"><c r="XFD5000"><v>1</v></c></row></sheetData>';
    const name = 'xl/worksheets/sheet1.xml';
    return zipSync({ ...parts, [name]: strToU8(strFromU8(parts[name]!).replace('</sheetData>', stray)) });
  }

  /** An archive whose directory says that its one part unpacks to 501 MB. */
  function vast(): Uint8Array {
    const archive = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(1000) }, { level: 0 }));
    archive.writeUInt32LE(501 * 2 ** 20, archive.indexOf('PK\x01\x02') + 24);
    return archive;
  }

  test.each<[string, () => string | Uint8Array, RegExp]>([
    ['.xls', () => workbook(sheets, 'xls'), /old Excel file.*Save As/],
    ['.xlsb', () => workbook(sheets, 'xlsb'), /binary workbook.*Save As/],
    ['.ods', () => workbook(sheets, 'ods'), /OpenDocument.*Save As/],
    ['a web page', () => workbook(sheets, 'html'), /web page.*Save As/],
    ['a password', encrypted, /password.*save a copy/],
    ['half a workbook', () => workbook(sheets).subarray(0, 2000), /damaged/],
    ['a PDF', () => '%PDF-1.7\n', /not a spreadsheet/],
    ['nothing', () => '\n,,\n', /empty/],
    ['a stray cell far away', strayCell, /column XFD and row 5000/],
    ['too much unpacked', vast, /501 MB.*500 MB/],
  ])('%s', (_, content, message) => expect(read(content())).rejects.toThrow(message));

  test('a file past the limit is refused without being read', async () => {
    await expect(openFile({ size: 50 * 2 ** 20 + 1 } as Blob)).rejects.toThrow('the limit is 50 MB');
  });
});
