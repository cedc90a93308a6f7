/** What the data after one application identifier looks like, and what it means. */
export interface Identifier {
  title: string;
  /** The least and the most characters. */
  length: readonly [number, number];
  /** How many of the leading characters must be digits. */
  digits: number;
  /** The position, from 1, of a modulo-10 check digit that covers everything before it. */
  checkAt?: number;
  /** The data starts with a date that has this many digits for its year. */
  yearDigits?: 2 | 4;
  /** The data is a number: whole, or with as many decimals as the identifier's last digit says. */
  amount?: 'whole' | 'decimal';
  unit?: string;
  /** The amount follows a three-digit ISO 4217 currency code. */
  hasCurrency?: boolean;
}

type Row = readonly [first: string, last: string, identifier: Identifier];

const numeric = (title: string, min: number, max = min): Identifier => ({
  title,
  length: [min, max],
  digits: max,
});
const text = (title: string, max: number, min = 1, digits = 0): Identifier => ({
  title,
  length: [min, max],
  digits,
});
const key = (title: string, length: number): Identifier => ({ ...numeric(title, length), checkAt: length });
const serialKey = (title: string, checkAt: number, max: number): Identifier => ({
  ...text(title, max, checkAt, checkAt),
  checkAt,
});
const date = (title: string, min = 6, max = min): Identifier => ({
  ...numeric(title, min, max),
  yearDigits: 2,
});
const count = (title: string): Identifier => ({ ...numeric(title, 1, 8), amount: 'whole' });
const decimal = (title: string, min: number, max = min): Identifier => ({
  ...numeric(title, min, max),
  amount: 'decimal',
});
const money = (title: string): Identifier => ({ ...decimal(title, 4, 18), hasCurrency: true });
const one = (ai: string, identifier: Identifier): Row => [ai, ai, identifier];

/** Each measure takes six digits, under an identifier of its prefix and a count of decimals from 0 to 5. */
const MEASURES: Record<string, Record<string, number>> = {
  'Net weight': { kg: 310, lb: 320, 'oz t': 356, oz: 357 },
  Length: { m: 311, in: 321, ft: 322, yd: 323 },
  Width: { m: 312, in: 324, ft: 325, yd: 326 },
  Height: { m: 313, in: 327, ft: 328, yd: 329 },
  Area: { 'm²': 314, 'in²': 350, 'ft²': 351, 'yd²': 352 },
  'Net volume': { l: 315, 'm³': 316, qt: 360, gal: 361, 'in³': 364, 'ft³': 365, 'yd³': 366 },
  'Gross weight': { kg: 330, lb: 340 },
  'Logistic length': { m: 331, in: 341, ft: 342, yd: 343 },
  'Logistic width': { m: 332, in: 344, ft: 345, yd: 346 },
  'Logistic height': { m: 333, in: 347, ft: 348, yd: 349 },
  'Logistic area': { 'm²': 334, 'in²': 353, 'ft²': 354, 'yd²': 355 },
  'Logistic volume': { l: 335, 'm³': 336, qt: 362, gal: 363, 'in³': 367, 'ft³': 368, 'yd³': 369 },
  'Weight per area': { 'kg/m²': 337 },
};

const measureRows = (): Row[] =>
  Object.entries(MEASURES).flatMap(([title, prefixes]) =>
    Object.entries(prefixes).map(
      ([unit, prefix]): Row => [`${prefix}0`, `${prefix}5`, { ...decimal(title, 6), unit }],
    ),
  );

const addressRows = (party: string, prefix: string): Row[] => [
  one(`${prefix}0`, text(`${party} company`, 35)),
  one(`${prefix}1`, text(`${party} contact`, 35)),
  [`${prefix}2`, `${prefix}3`, text(`${party} address`, 70)],
  one(`${prefix}4`, text(`${party} suburb`, 70)),
  one(`${prefix}5`, text(`${party} locality`, 70)),
  one(`${prefix}6`, text(`${party} region`, 70)),
  one(`${prefix}7`, text(`${party} country`, 2, 2)),
];

/** The application identifiers of the GS1 General Specifications. None is the start of another. */
const rows = (): Row[] => [
  one('00', key('SSCC', 18)),
  one('01', key('GTIN', 14)),
  one('02', key('GTIN of the contents', 14)),
  one('03', key('Made-to-order GTIN', 14)),
  one('10', text('Batch or lot', 20)),
  one('11', date('Production date')),
  one('12', date('Due date')),
  one('13', date('Packaging date')),
  one('15', date('Best before')),
  one('16', date('Sell by')),
  one('17', date('Expiry date')),
  one('20', numeric('Variant', 2)),
  one('21', text('Serial number', 20)),
  one('22', text('Consumer product variant', 20)),
  one('235', text('Third-party serial extension', 28)),
  one('240', text('Additional product ID', 30)),
  one('241', text('Customer part number', 30)),
  one('242', numeric('Made-to-order variation', 1, 6)),
  one('243', text('Packaging component', 20)),
  one('250', text('Secondary serial number', 30)),
  one('251', text('Source entity', 30)),
  one('253', serialKey('Document type (GDTI)', 13, 30)),
  one('254', text('GLN extension', 20)),
  one('255', { ...numeric('Coupon number (GCN)', 13, 25), checkAt: 13 }),
  one('30', count('Item count')),
  ...measureRows(),
  one('37', count('Count of trade items')),
  ['3900', '3909', decimal('Amount payable', 1, 15)],
  ['3910', '3919', money('Amount payable')],
  ['3920', '3929', decimal('Price', 1, 15)],
  ['3930', '3939', money('Price')],
  ['3940', '3943', { ...decimal('Discount', 4), unit: '%' }],
  ['3950', '3955', decimal('Price per unit', 6)],
  one('400', text('Order number', 30)),
  one('401', text('Consignment (GINC)', 30)),
  one('402', key('Shipment (GSIN)', 17)),
  one('403', text('Routing code', 30)),
  one('410', key('Ship-to GLN', 13)),
  one('411', key('Bill-to GLN', 13)),
  one('412', key('Purchased-from GLN', 13)),
  one('413', key('Ship-for GLN', 13)),
  one('414', key('Location GLN', 13)),
  one('415', key('Pay-to GLN', 13)),
  one('416', key('Production GLN', 13)),
  one('417', key('Party GLN', 13)),
  one('420', text('Ship-to postal code', 20)),
  one('421', text('Ship-to country and postal code', 12, 4, 3)),
  one('422', numeric('Country of origin', 3)),
  one('423', numeric('Countries of initial processing', 3, 15)),
  one('424', numeric('Country of processing', 3)),
  one('425', numeric('Countries of disassembly', 3, 15)),
  one('426', numeric('Country of full processing', 3)),
  one('427', text('Subdivision of origin', 3)),
  ...addressRows('Ship-to', '430'),
  one('4308', text('Ship-to telephone', 30)),
  one('4309', numeric('Ship-to coordinates', 20)),
  ...addressRows('Return-to', '431'),
  one('4318', text('Return-to postal code', 20)),
  one('4319', text('Return-to telephone', 30)),
  one('4320', text('Service description', 35)),
  one('4321', numeric('Dangerous goods', 1)),
  one('4322', numeric('Authority to leave', 1)),
  one('4323', numeric('Signature required', 1)),
  one('4324', date('Deliver not before', 10)),
  one('4325', date('Deliver not after', 10)),
  one('4326', date('Release date')),
  one('4330', text('Highest temperature, °F', 7, 6, 6)),
  one('4331', text('Highest temperature, °C', 7, 6, 6)),
  one('4332', text('Lowest temperature, °F', 7, 6, 6)),
  one('4333', text('Lowest temperature, °C', 7, 6, 6)),
  one('7001', numeric('NATO stock number', 13)),
  one('7002', text('Meat cut', 30)),
  one('7003', date('Expiry date and time', 10)),
  one('7004', numeric('Active potency', 1, 4)),
  one('7005', text('Catch area', 12)),
  one('7006', date('First freeze date')),
  one('7007', date('Harvest date', 6, 12)),
  one('7008', text('Aquatic species', 3)),
  one('7009', text('Fishing gear', 10)),
  one('7010', text('Production method', 2)),
  one('7011', date('Test by', 6, 10)),
  one('7020', text('Refurbishment lot', 20)),
  one('7021', text('Functional status', 20)),
  one('7022', text('Revision status', 20)),
  one('7023', text('Assembly (GIAI)', 30)),
  ['7030', '7039', text('Processor', 30, 4, 3)],
  one('7040', text('Issuer code (UIC) and extension', 4, 4, 1)),
  one('7041', text('Freight unit type', 4)),
  ['710', '717', text('National reimbursement number', 20)],
  ['7230', '7239', text('Certification', 30, 3)],
  one('7240', text('Protocol', 20)),
  one('7241', numeric('Media type', 2)),
  one('7242', text('Version control number', 25)),
  one('7250', { ...date('Date of birth', 8), yearDigits: 4 }),
  one('7251', { ...date('Date and time of birth', 12), yearDigits: 4 }),
  one('7252', numeric('Biological sex', 1)),
  one('7253', text('Family name', 40)),
  one('7254', text('Given name', 40)),
  one('7255', text('Name suffix', 10)),
  one('7256', text('Full name', 90)),
  one('7257', text('Address of person', 70)),
  one('7258', text('Birth sequence', 3, 3, 1)),
  one('7259', text('Baby of', 40)),
  one('8001', numeric('Roll dimensions', 14)),
  one('8002', text('Mobile telephone ID', 20)),
  one('8003', serialKey('Returnable asset (GRAI)', 14, 30)),
  one('8004', text('Individual asset (GIAI)', 30)),
  one('8005', numeric('Price per unit', 6)),
  one('8006', { ...numeric('Trade item piece (ITIP)', 18), checkAt: 14 }),
  one('8007', text('IBAN', 34)),
  one('8008', date('Production date and time', 8, 12)),
  one('8009', text('Optical sensor', 50)),
  one('8010', text('Component or part (CPID)', 30)),
  one('8011', numeric('Component serial number', 1, 12)),
  one('8012', text('Software version', 20)),
  one('8013', text('Model number (GMN)', 25)),
  one('8014', text('Master device ID (MUDI)', 25)),
  one('8017', key('Service provider (GSRN)', 18)),
  one('8018', key('Service recipient (GSRN)', 18)),
  one('8019', numeric('Service relation instance', 1, 10)),
  one('8020', text('Payment slip reference', 25)),
  one('8026', { ...numeric('Piece of the contents (ITIP)', 18), checkAt: 14 }),
  one('8030', text('Digital signature', 90)),
  ['8040', '8041', numeric('IMEI', 15)],
  one('8042', numeric('Embedded SIM', 32)),
  one('8043', numeric('Physical SIM', 18, 20)),
  one('8110', text('Coupon', 70)),
  one('8111', numeric('Loyalty points', 4)),
  one('8112', text('Paperless coupon', 70)),
  one('8200', text('Product URL', 70)),
  one('90', text('Agreed between partners', 30)),
  ['91', '99', text('Company internal', 90)],
];

let table: Map<string, Identifier> | undefined;

function buildTable(): Map<string, Identifier> {
  const built = new Map<string, Identifier>();
  for (const [first, last, identifier] of rows()) {
    for (let ai = Number(first); ai <= Number(last); ai++) built.set(String(ai).padStart(2, '0'), identifier);
  }
  return built;
}

export function findIdentifier(ai: string): Identifier | undefined {
  table ??= buildTable();
  return table.get(ai);
}

/** Only these need no separator after their data. Other identifiers of fixed length still have one. */
export function hasPredefinedLength(ai: string): boolean {
  return /^(0[0-4]|1[1-9]|20|3[1-6]|41)/.test(ai);
}
