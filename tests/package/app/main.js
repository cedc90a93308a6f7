// Uses every entry of the package once, and shows what each one read.
import { createDecoder, scan } from 'guardbar';
import { BarcodeDetector } from 'guardbar/detector';
import 'guardbar/element';
import { parseGs1 } from 'guardbar/gs1';
import 'guardbar/polyfill';

const wasmUrl = new URLSearchParams(location.search).get('wasm') ?? undefined;

function scanCamera() {
  const element = document.createElement('guardbar-scanner');
  if (wasmUrl) element.setAttribute('wasm-url', wasmUrl);
  document.body.append(element);
  return new Promise((resolve, reject) => {
    element.addEventListener('scan', ({ barcode }) => resolve(barcode));
    element.addEventListener('error', ({ error }) => reject(error));
  });
}

async function readAll() {
  const photo = await (await fetch('/photo.png')).blob();
  const bitmap = await createImageBitmap(photo);
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  const pixels = context.getImageData(0, 0, bitmap.width, bitmap.height);
  const [scanned] = await scan(photo, { wasmUrl });
  return {
    scan: scanned.rawValue,
    inspect: (await createDecoder({ wasmUrl })).inspect(pixels).barcodes[0].rawValue,
    detector: (await new BarcodeDetector({ wasmUrl }).detect(bitmap))[0].rawValue,
    polyfill: (await new window.BarcodeDetector({ wasmUrl }).detect(bitmap))[0].rawValue,
    gs1: parseGs1(`(01)0${scanned.rawValue}`)[0].value,
    camera: (await scanCamera()).rawValue,
  };
}

readAll()
  .catch((error) => ({ error: String(error) }))
  .then((results) => {
    document.body.append(Object.assign(document.createElement('output'), { value: JSON.stringify(results) }));
  });
