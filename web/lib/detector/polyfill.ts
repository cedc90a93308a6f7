import { besideNative, type DetectorClass } from './beside-native.ts';
import { BarcodeDetector as Detector } from './index.ts';

declare global {
  var BarcodeDetector: typeof Detector;
  interface BarcodeDetector extends Detector {}
}

function install(value: DetectorClass): void {
  Object.defineProperty(globalThis, 'BarcodeDetector', { value, writable: true, configurable: true });
}

// Not on a server, where it could not work and would mislead feature tests.
if ('createImageBitmap' in globalThis) {
  const Native: DetectorClass | undefined = globalThis.BarcodeDetector;
  if (!Native) install(Detector);
  else if (typeof Native.getSupportedFormats === 'function') {
    const Both = besideNative(Native, () => {
      if (globalThis.BarcodeDetector === Both) install(Native);
    });
    install(Both);
  }
}
