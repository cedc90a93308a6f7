import { BarcodeDetector as Detector } from './index.ts';

declare global {
  var BarcodeDetector: typeof Detector;
  interface BarcodeDetector extends Detector {}
}

// Not on a server, where it could not work and would mislead feature tests.
if ('createImageBitmap' in globalThis && !globalThis.BarcodeDetector) {
  Object.defineProperty(globalThis, 'BarcodeDetector', {
    value: Detector,
    writable: true,
    configurable: true,
  });
}
