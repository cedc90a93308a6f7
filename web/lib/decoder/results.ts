import type { RawBarcode, RawContent, RawPayload, RawResult } from '../../engine/guardbar.js';
import { latin1 } from './charsets.ts';
import { FORMATS } from './formats.ts';
import { outOfMemory } from './frame.ts';
import { withId } from './id.ts';
import { payloadText } from './payload-text.ts';
import type { Barcode, BarcodeFormat, Box, Quad } from './types.ts';

export function toContent(raw: RawContent): Omit<Barcode, 'cornerPoints' | 'boundingBox'> {
  return {
    format: FORMATS[raw.format] as BarcodeFormat,
    rawValue: latin1(raw.text),
    ...(raw.gtin.length > 0 && { gtin: latin1(raw.gtin) }),
    ...(raw.addOn.length > 0 && { addOn: latin1(raw.addOn) }),
    symbologyIdentifier: latin1(raw.symbologyIdentifier),
  };
}

function toPayload({
  bytes,
  charsets,
  sequence,
}: RawPayload): Pick<Barcode, 'rawValue' | 'bytes' | 'sequence'> {
  return {
    rawValue: payloadText(bytes, charsets),
    bytes: bytes.slice(),
    ...(sequence && { sequence: { ...sequence, id: latin1(sequence.id) } }),
  };
}

export function toQuad(corners: Float32Array): Quad {
  return [0, 2, 4, 6].map((index) => ({ x: corners[index], y: corners[index + 1] })) as Quad;
}

export function boundsOf(corners: Quad): Box {
  const xs = corners.map(({ x }) => x);
  const ys = corners.map(({ y }) => y);
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

export function toBarcode(raw: RawBarcode): Barcode {
  const cornerPoints = toQuad(raw.corners);
  const boundingBox = boundsOf(cornerPoints);
  const barcode = {
    ...toContent(raw),
    ...(raw.payload && toPayload(raw.payload)),
    cornerPoints,
    boundingBox,
  };
  return raw.id > 0 ? withId(barcode, raw.id) : barcode;
}

export function toBarcodes(result: RawResult): Barcode[] {
  // `checkFrame` has ruled out the core's other failures.
  if (result.status !== 0) throw outOfMemory();
  return result.barcodes.map(toBarcode);
}
