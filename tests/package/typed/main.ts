// Compiled against the installed package's declarations, and never run.
import { type Barcode, createDecoder, GuardbarError, type Inspection, Scanner, scan } from 'guardbar';
import { BarcodeDetector } from 'guardbar/detector';
import 'guardbar/element';
import { scanFiles } from 'guardbar/files';
import { parseGs1 } from 'guardbar/gs1';
import 'guardbar/polyfill';

export const codes: Barcode[] = await scan('photo.png', { formats: ['ean_13'] });
export const inspection: Inspection = (await createDecoder()).inspect(new ImageData(1, 1));
export const detected: string = (await new BarcodeDetector().detect(new Blob()))[0].rawValue;
export const identifier: string = parseGs1('(10)A')[0].ai;
export const isDenied = (error: unknown) => error instanceof GuardbarError && error.code === 'camera-denied';

new Scanner(document.createElement('video')).addEventListener('scan', (event) => event.barcode.gtin);
document.createElement('guardbar-scanner').addEventListener('scan', (event) => event.barcode.gtin);

// @ts-expect-error There is no such format.
await scan('photo.png', { formats: ['ean13'] });

for await (const { file, pages, barcodes, error } of scanFiles(['a.pdf'], { jobs: 2, password: 'x' })) {
  const onPage: number | undefined = barcodes[0]?.page;
  console.log(file.toUpperCase(), pages + 1, onPage, error?.code);
}
