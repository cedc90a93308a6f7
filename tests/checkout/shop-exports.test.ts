import { expect, test } from 'vitest';
import { asked, askedTexts, choosing, explaining, GUM, OATS, read, summary } from './support.ts';

const lines = (...rows: string[]) => `${rows.join('\n')}\n`;

test.each([
  'Handle,Title,Vendor,Option1 Name,Option1 Value,Option2 Value,Variant SKU,Variant Price,Variant Compare At Price,Variant Barcode,Variant Taxable,Status',
  'URL handle,Title,Vendor,Option1 name,Option1 value,Option2 value,SKU,Price,Compare-at price,Barcode,Charge tax,Status',
])('Shopify: %s', async (headings) => {
  const list = await read(
    lines(
      headings,
      `mug,Mug,Kiln,Title,Default Title,,M1,8.00,9.50,'${OATS.code},false,active`,
      'cap,Cap,Loom,Size,S,Red,C1,12.00,,,true,active',
      'cap,,,,L,Red,C2,13.00,,,true,',
      'cap,,,,,,,,,,,',
      'fez,Fez,Loom,Title,Default Title,,F1,5.00,,,true,archived',
      'pin,Pin,Loom,Title,Default Title,,,1.00,,,true,active',
    ),
  );
  expect(summary(list)).toEqual([`${OATS.code} Mug 800`, 'C1 Cap S / Red 1200', 'C2 Cap L / Red 1300']);
  expect(list).toMatchObject({
    products: [{ taxRate: 0 }, {}, { manufacturer: 'Loom' }],
    spareCodes: 2,
    skipped: [{ row: 5 }, { row: 6, cause: expect.stringContaining('archived') }],
    problems: [{ row: 7, cause: expect.stringContaining('barcode is missing') }],
  });
});

test('WooCommerce', async () => {
  const list = await read(
    lines(
      'ID,Type,SKU,Name,Sale price,Regular price,Parent,Brands,Attribute 1 value(s),Meta: _ean',
      `7,simple,M1,Mug,6,8,,,,${GUM.code}`,
      '8,variable,C,Cap,,,,Loom,"S, L",',
      '9,variation,C1,Cap - S,,12,C,,S,',
      '10,"variation, virtual",C2,Cap,,13,id:8,,L,',
    ),
  );
  expect(summary(list)).toEqual([`${GUM.code} Mug 800`, 'C1 Cap - S 1200', 'C2 Cap L 1300']);
  expect(list).toMatchObject({
    problems: [],
    skipped: [{ row: 3 }],
    notes: [{ row: 2, cause: expect.stringContaining('sale price of 6') }],
  });
});

test.each([
  'ID,Type,SKU,Name,Tax status,Tax class,Sale price,Regular price,Parent,Attribute 1 value(s)',
  'ID,Typ,Artikelnummer,Name,Steuerstatus,Steuerklasse,Angebotspreis,Regulärer Preis,Übergeordnetes Produkt,Attribut 1 Wert(e)',
  'ID,Type,UGS,Nom,État de la TVA,Classe de TVA,Tarif promo,Tarif régulier,Parent,Valeur(s) de l’attribut 1',
  'ID,Tipo,SKU,Nombre,Estado del impuesto,Clase de impuesto,Precio rebajado,Precio normal,Superior,Valor(es) del atributo 1',
  'ID,Tipo,COD,Nome,Stato delle imposte,Aliquota di imposta,Prezzo in offerta,Prezzo di listino,Genitore,Attributo 1 valore(i)',
])('WooCommerce’s tax: %s', async (headings) => {
  const file = lines(
    headings,
    '1,simple,M1,Mug,taxable,,6,8,,',
    '2,simple,B1,Book,taxable,zero-rate,,9,,',
    '3,simple,G1,Gift card,shipping,other,,10,,',
    '4,variable,T,Tea,taxable,reduced-rate,,,,Green',
    '5,variation,T1,Tea,taxable,parent,,3,T,Green',
    '6,variable,S,Stamp,none,,,,,Blue',
    '7,variation,S1,Stamp,taxable,parent,,1,id:6,Blue',
  );
  expect(await askedTexts(file)).toEqual(['reduced-rate']);
  const { products } = await read(file, await explaining(file, { 'reduced-rate': '7%' }));
  expect(products.map(({ name, price, taxRate }) => `${name} ${price} ${taxRate}`)).toEqual([
    'Mug 800 undefined',
    'Book 900 0',
    'Gift card 1000 0',
    'Tea Green 300 7000',
    'Stamp Blue 100 0',
  ]);
});

test('Square’s units and blank prices', async () => {
  const square = (...rows: string[]) =>
    lines('Item Name,Variation Name,Unit and Precision,SKU,Price', ...rows);
  const file = square('Tea,,Ounce (0.01),T1,1.25', 'Saffron,,g .00,S1,0.40', 'Repair,,,R1,');
  expect(await read(file, {}, { weightUnit: 'lb' })).toMatchObject({
    products: [
      { price: 2000, soldBy: 'weight' },
      { code: 'R1', soldBy: 'open-price' },
    ],
    problems: [{ row: 3, cause: expect.stringContaining('by the g') }],
  });
  expect((await read(file)).products[0]).toMatchObject({ code: 'S1', price: 40_000, soldBy: 'weight' });
  expect(await askedTexts(square('Oil,,l,O1,9.00', 'Rum,,Fluid Ounce (0.1),O2,2.00'))).toEqual([
    'Fluid Ounce',
    'l',
  ]);
});

test('Square', async () => {
  const list = await read(
    lines(
      'Token,Item Name,Variation Name,Unit and Precision,SKU,GTIN,Price,Online Sale Price,Archived,Tax - State (6.25%),Tax - City (2%)',
      `T1,Mug,Regular,,M1,${OATS.code},8.00,7.00,N,Y,Y`,
      `T2,Cap,Large,,${GUM.code},,13.00,,N,Y,N`,
      'T3,Repair,Regular,,R1,,variable,,N,N,N',
      'T4,Nuts,Regular,Kilogram (0.001),N1,,9.00,,N,N,N',
      'T5,Fez,Regular,,F1,,5.00,,Y,Y,Y',
    ),
  );
  expect(summary(list)).toEqual([
    `${OATS.code} Mug 800`,
    `${GUM.code} Cap Large 1300`,
    'R1 Repair 0',
    'N1 Nuts 900',
  ]);
  expect(list).toMatchObject({
    products: [{ taxRate: 8250 }, { taxRate: 6250 }, { soldBy: 'open-price' }, { soldBy: 'weight' }],
    problems: [],
    skipped: [{ row: 6 }],
  });
});

test('Loyverse asks which branch, but only if their prices differ', async () => {
  const file = (quay: string) =>
    lines(
      'Handle,SKU,Name,Sold by weight,Option 1 value,Cost,Barcode,SKU of included item,Price [Hill],Price [Quay],"Tax - ""VAT"" (20%)"',
      `nuts,10001,Nuts,Y,Raw,4.00,,,9.00,${quay},Y`,
      'nuts,10002,,,Salted,4.00,,,9.50,9.50,',
      'box,10003,Gift box,N,,0.00,,10001,variable,variable,N',
      ',,,,,,,10002,,,',
    );
  expect(await read(file('9.00'))).toMatchObject({
    products: [
      { code: '10001', name: 'Nuts Raw', price: 900, soldBy: 'weight', hasButton: true, taxRate: 20_000 },
      { name: 'Nuts Salted', soldBy: 'weight', taxRate: 20_000 },
      { soldBy: 'open-price', taxRate: 0 },
    ],
    problems: [],
    skipped: [{ row: 5 }],
  });
  expect(await asked(file('9.20'))).toEqual({ price: ['Price [Hill]', 'Price [Quay]'] });
  expect((await read(file('9.20'), await choosing(file('9.20'), { price: 9 }))).products[0]!.price).toBe(920);
});
