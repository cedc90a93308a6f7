// The names and types of the first release, commit 8d79049. This must compile for good: add to it, never change it.
import type * as Guardbar from 'guardbar';
import type {
  BarcodeDetector,
  BarcodeDetectorOptions,
  BarcodeFormat,
  DetectedBarcode,
} from 'guardbar/detector';
import type { GuardbarScannerElement, Labels } from 'guardbar/element';
import { type Gs1Element, parseGs1 } from 'guardbar/gs1';

export type Names = [
  Guardbar.BarcodeStream,
  Guardbar.Box,
  Guardbar.GrayImage,
  Guardbar.InspectedCharacter,
  Guardbar.InspectedRegion,
  Guardbar.Point,
  Guardbar.Quad,
  Guardbar.ScanSource,
  Guardbar.ScannerEventMap['scan' | 'hint' | 'statechange' | 'error'],
  Guardbar.StreamOptions,
  Guardbar.Scanner['start' | 'stop' | 'pause' | 'resume' | 'state' | 'visible' | 'facingUser'],
  GuardbarScannerElement['start' | 'stop' | 'pause' | 'resume' | 'state' | 'scanImage' | 'video' | 'labels'],
  Labels['open' | 'title' | 'close' | 'start' | 'stop' | 'retry' | 'photo' | 'scanned' | 'not-found'],
  Gs1Element['ai' | 'title' | 'value' | 'date' | 'amount' | 'unit'],
];

const formats: Guardbar.BarcodeFormat[] = [
  'ean_13',
  'ean_8',
  'upc_a',
  'upc_e',
  'code_128',
  'code_39',
  'code_93',
  'itf',
  'codabar',
  'databar',
  'databar_expanded',
];

export const options: Guardbar.ScannerOptions & Guardbar.DecoderOptions = {
  formats,
  addOns: 'require',
  code39FullAscii: true,
  code39CheckCharacter: true,
  itfLengths: [14],
  wasmUrl: new URL('https://example.com/guardbar.wasm'),
  repeatAfterMs: 500,
  capture: 'canvas',
  deviceId: 'front',
};

export const codes: Guardbar.GuardbarErrorCode[] = [
  'invalid-option',
  'unknown-format',
  'invalid-frame',
  'invalid-source',
  'invalid-gtin',
  'invalid-gs1',
  'disposed',
  'unreadable-file',
  'unsupported-image',
  'broken-image',
  'cross-origin-image',
  'image-too-large',
  'out-of-memory',
  'wasm-unsupported',
  'wasm-blocked',
  'wasm-unreachable',
  'wasm-invalid',
  'camera-denied',
  'no-camera',
  'camera-busy',
  'insecure-page',
  'camera-blocked-by-policy',
  'camera-disconnected',
  'camera-revoked',
  'camera-failed',
  'worker-crashed',
];

// A table for each value breaks when a value is added, as well as when one goes.
export const hints: Record<Guardbar.Hint, 0> = {
  'move-closer': 0,
  'move-back': 0,
  'hold-still': 0,
  'more-light': 0,
  glare: 0,
  'partly-out-of-view': 0,
};
export const states: Record<Guardbar.ScannerState, 0> = {
  stopped: 0,
  starting: 0,
  scanning: 0,
  paused: 0,
  suspended: 0,
};
export const failures: Record<Guardbar.InspectionFailure, 0> = {
  'guard-pattern': 0,
  'unreadable-character': 0,
  parity: 0,
  'check-digit': 0,
  'quiet-zone': 0,
  'too-little-evidence': 0,
};

/** As a program's own tests would make one. */
export const madeUp = (corner: Guardbar.Point): Guardbar.Barcode => ({
  format: 'ean_13',
  rawValue: '4006381333931',
  symbologyIdentifier: ']E0',
  cornerPoints: [corner, corner, corner, corner],
  boundingBox: { ...corner, width: 0, height: 0 },
});

export const textOf = ({ barcode }: Guardbar.ScanEvent): string =>
  barcode.gtin ?? barcode.addOn ?? barcode.rawValue;

export const inspected = (decoder: Guardbar.Decoder, frame: Guardbar.Frame): Guardbar.Inspection =>
  decoder.inspect(frame);

export const elements = (texts: string[]): Gs1Element[][] => texts.map(parseGs1);

const standardFormats: BarcodeFormat[] = ['ean_13', 'qr_code', 'unknown'];
export const detectorOptions: BarcodeDetectorOptions = {
  formats: standardFormats,
  wasmUrl: '/guardbar.wasm',
};
export const detected = (detector: BarcodeDetector, image: Blob): Promise<DetectedBarcode[]> =>
  detector.detect(image);
