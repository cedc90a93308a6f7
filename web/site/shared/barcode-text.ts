import type { Barcode, BarcodeFormat } from 'guardbar';

export const FORMAT_NAMES: Record<BarcodeFormat, string> = {
  ean_13: 'EAN-13',
  ean_8: 'EAN-8',
  upc_a: 'UPC-A',
  upc_e: 'UPC-E',
  code_128: 'Code 128',
  code_39: 'Code 39',
  code_93: 'Code 93',
  itf: 'ITF',
  codabar: 'Codabar',
  databar: 'DataBar',
  databar_expanded: 'DataBar Expanded',
  qr_code: 'QR Code',
  micro_qr_code: 'Micro QR Code',
  rm_qr_code: 'rMQR Code',
  data_matrix: 'Data Matrix',
  aztec: 'Aztec',
  pdf417: 'PDF417',
  msi: 'MSI',
  code_11: 'Code 11',
  industrial_2_of_5: 'Industrial 2 of 5',
  telepen: 'Telepen',
  pzn: 'PZN',
  code_32: 'Code 32',
};

const GS1_NAMES: Partial<Record<BarcodeFormat, string>> = {
  code_128: 'GS1-128',
  qr_code: 'GS1 QR Code',
  data_matrix: 'GS1 DataMatrix',
};

const CONTROL_PICTURES = 0x2400;

/** Whether the symbol begins with FNC1, by its identifier in ISO/IEC 15424. */
export function isMarkedGs1({ symbologyIdentifier }: Pick<Barcode, 'symbologyIdentifier'>): boolean {
  return /^\](C1|e0|d[25]|Q[34]|z[147A])$/.test(symbologyIdentifier);
}

export function formatName(barcode: Pick<Barcode, 'format' | 'symbologyIdentifier'>): string {
  return (isMarkedGs1(barcode) && GS1_NAMES[barcode.format]) || FORMAT_NAMES[barcode.format];
}

/**
 * Shows control characters, such as the GS1 separator, by their Unicode pictures. Those that have none are shown
 * by number, as are the marks that turn text round, with which an address can pass for another.
 */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (control) => {
    const code = control.charCodeAt(0);
    if (control < ' ') return String.fromCharCode(CONTROL_PICTURES + code);
    return `<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`;
  });
}
