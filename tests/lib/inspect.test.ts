import { createDecoder } from 'guardbar';
import { describe, expect, test } from 'vitest';
import {
  barWidths,
  EAN,
  OTHER_EAN,
  renderBarcode,
  renderFrame,
  toRgba,
  withWrongCheckDigit,
} from './support.ts';

const decoder = await createDecoder();
const ideal = barWidths({ text: EAN });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

describe.each([
  ['edges', 0, 0],
  ['edges', 0, 200],
  ['model-fit', 0.9, 20],
  ['model-fit', 0.9, 160],
])('a code read by %s, blurred by %d, at %i degrees', (method, blur, angle) => {
  const frame = renderBarcode({ text: EAN, blur, angle, noise: 1 });
  const inspection = decoder.inspect(frame);
  const region = inspection.regions.find(({ failure }) => failure === null)!;

  test('is the same run as decode', () => {
    expect(inspection.barcodes).toEqual(decoder.decode(frame));
    expect(region).toMatchObject({ method, content: { format: 'ean_13', rawValue: EAN } });
    expect(region).toMatchObject({ expectedCheck: 1, foundCheck: 1 });
    expect(region.pixelsPerModule).toBeCloseTo(3, 0);
  });

  test('has a gradient map that is bright on the code and dark away from it', () => {
    const { gradientMap, cellSize } = inspection;
    const at = (x, y) =>
      gradientMap.data[Math.floor(y / cellSize) * gradientMap.width + Math.floor(x / cellSize)];
    expect(gradientMap.data).toHaveLength(gradientMap.width * gradientMap.height);
    expect(at(320, 240)).toBeGreaterThan(4 * at(30, 30));
  });

  test('has the ideal bars, and each character with its pattern', () => {
    expect([...region.widths]).toEqual(ideal);
    const spelled = region.characters.map(({ set, value }) => (set === 'guard' ? '|' : `${set}${value}`));
    expect(spelled.join(' ')).toBe('| L0 G0 L6 L3 G8 G1 | R3 R3 R3 R9 R3 R1 |');
    let bar = 0;
    for (const { firstBar, barCount } of region.characters) {
      expect(firstBar).toBe(bar);
      bar += barCount;
    }
    expect(bar).toBe(ideal.length);
  });

  test('has a profile and a crop that are dark where the edges say the bars are', () => {
    const { profile, crop, edges } = region;
    expect(edges).toHaveLength(ideal.length + 1);
    const middles = (parity) =>
      ideal.flatMap((width, index) =>
        width > 1 && index % 2 === parity ? (edges[index] + edges[index + 1]) / 2 : [],
      );
    const row = crop.data.subarray((crop.height >> 1) * crop.width);
    const inProfile = (parity) => mean(middles(parity).map((at) => profile[Math.round(at)]));
    const inCrop = (parity) =>
      mean(middles(parity).map((at) => row[Math.round((at * crop.width) / profile.length)]));
    expect(inProfile(1) - inProfile(0)).toBeGreaterThan(0.3);
    expect(inCrop(1) - inCrop(0)).toBeGreaterThan(60);
  });

  test('has a derivative that falls into the first bar and rises out of the last', () => {
    const { profile, derivative, edges } = region;
    expect(derivative).toHaveLength(profile.length);
    expect(derivative[Math.round(edges[0])]).toBeLessThan(0);
    expect(derivative[Math.round(edges.at(-1)!)]).toBeGreaterThan(0);
  });

  test('has a model only from the model fit, which lies on the profile and measures the blur', () => {
    const { profile, model, edges } = region;
    expect(model).toHaveLength(method === 'edges' ? 0 : profile.length);
    if (method === 'edges') return;
    const errors = model.map((level, index) => Math.abs(level - profile[index]));
    expect(mean(errors.subarray(edges[0], edges.at(-1)))).toBeLessThan(0.06);
    expect(Math.abs(region.blur - blur)).toBeLessThan(0.25);
    expect(region.residual).toBeLessThan(0.1);
  });
});

describe('says which test failed', () => {
  const failing = (widths, scene = {}) => {
    const { barcodes, regions } = decoder.inspect(renderBarcode({ widths, ...scene }));
    expect(barcodes).toEqual([]);
    return regions[0];
  };

  test.each([0, 0.7])('the check digit, with what was expected and found, blurred by %d', (blur) => {
    expect(failing(withWrongCheckDigit(EAN), { blur })).toMatchObject({
      failure: 'check-digit',
      expectedCheck: 1,
      foundCheck: 2,
    });
  });

  test('parity', () => {
    // A digit's G pattern is its L pattern backwards.
    expect(failing(ideal.toSpliced(11, 4, ...ideal.slice(11, 15).reverse())).failure).toBe('parity');
  });

  test('an unreadable character', () => {
    const damaged = ideal.toSpliced(36, 8, 0.5, 5.5, 0.5, 0.5, 5.5, 0.5, 0.5, 0.5);
    expect(failing(damaged).failure).toBe('unreadable-character');
  });

  test('the guard pattern', () => {
    expect(failing(Array.from({ length: 41 }, (_, index) => [4, 2, 1, 3][index % 4])).failure).toBe(
      'guard-pattern',
    );
  });

  test('too little evidence', () => {
    const failures = [1.6, 1.8, 2].map((blur) =>
      decoder.inspect(renderBarcode({ text: EAN, blur, noise: 6 })),
    );
    expect(failures.flatMap(({ regions }) => regions.map(({ failure }) => failure))).toContain(
      'too-little-evidence',
    );
  });
});

test('a blank frame has no regions', () => {
  expect(decoder.inspect(renderFrame())).toMatchObject({ barcodes: [], regions: [] });
});

test('the gray frame is what the decoder saw', () => {
  const frame = renderBarcode({ text: EAN, width: 333, height: 101, noise: 5 });
  const { gray } = decoder.inspect(toRgba(frame));
  expect([gray.width, gray.height]).toEqual([333, 101]);
  expect(Buffer.compare(gray.data, frame.data)).toBe(0);
});

test('an inspection outlives later calls and the decoder', async () => {
  const own = await createDecoder();
  const inspection = own.inspect(renderBarcode({ text: EAN, blur: 0.8, width: 360, height: 160 }));
  const copy = structuredClone(inspection);
  own.inspect(renderBarcode({ text: OTHER_EAN, width: 4000, height: 3000 }));
  own.dispose();
  expect(inspection).toEqual(copy);
});
