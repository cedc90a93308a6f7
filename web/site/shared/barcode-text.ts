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
};

const CONTROL_PICTURES = 0x2400;

export function formatName({
  format,
  symbologyIdentifier,
}: Pick<Barcode, 'format' | 'symbologyIdentifier'>): string {
  return symbologyIdentifier === ']C1' ? 'GS1-128' : FORMAT_NAMES[format];
}

/** Shows control characters, such as the GS1 separator, by their Unicode pictures. */
export function printable(text: string): string {
  return text.replace(/[^ -\uffff]/g, (control) =>
    String.fromCharCode(CONTROL_PICTURES + control.charCodeAt(0)),
  );
}
