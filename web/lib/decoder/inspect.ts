import type { Address, RawGrid, RawImage, RawInspection, RawRegion } from '../../engine/guardbar.js';
import type { Engine } from './engine.ts';
import { FORMATS } from './formats.ts';
import { outOfMemory } from './frame.ts';
import { toBarcodes, toContent, toQuad } from './results.ts';
import type {
  Barcode,
  BarcodeFormat,
  Frame,
  GrayImage,
  GridFailure,
  InspectedCharacter,
  InspectedGrid,
  InspectedRegion,
  Inspection,
} from './types.ts';

/** In the order of the core's `Method` and `Failure`. */
const METHODS = [null, 'edges', 'model-fit'] as const;
const FAILURES = [
  null,
  'guard-pattern',
  'unreadable-character',
  'parity',
  'check-digit',
  'quiet-zone',
  'too-little-evidence',
] as const;
const GRID_METHODS = [null, 'sampling', 'model-fit'] as const;
/** By the value of the core's `Failure`. The earlier ones all mean that the symbol's fixed patterns did not hold. */
const GRID_FAILURES: Record<number, GridFailure> = {
  6: 'too-little-evidence',
  7: 'format-information',
  8: 'error-correction',
  9: 'encoding',
};
const CODEWORD_STATES = ['sound', 'corrected', 'erased', 'lost'] as const;
const SETS: Record<string, InspectedCharacter['set']> = { L: 'L', G: 'G', R: 'R', '|': 'guard' };

/** Central differences, one-sided at the ends. */
function differentiate(profile: Float32Array): Float32Array {
  return profile.map((value, index) => {
    const before = profile[index - 1];
    const after = profile[index + 1];
    return ((after ?? value) - (before ?? value)) / (before === undefined || after === undefined ? 1 : 2);
  });
}

function copyImage(image: RawImage): GrayImage {
  return { ...image, data: image.data.slice() };
}

function toRegion(raw: RawRegion): InspectedRegion {
  const method = METHODS[raw.method] ?? null;
  return {
    cornerPoints: toQuad(raw.corners),
    crop: copyImage(raw.crop),
    profile: raw.profile.slice(),
    derivative: differentiate(raw.profile),
    model: raw.model.slice(),
    widths: raw.widths.slice(),
    edges: raw.edges.slice(),
    characters: raw.characters.map((item) => ({ ...item, set: SETS[String.fromCharCode(item.set)] ?? null })),
    method,
    content: method && toContent(raw.content),
    failure: FAILURES[raw.failure] ?? null,
    expectedCheck: raw.expectedCheck < 0 ? null : raw.expectedCheck,
    foundCheck: raw.foundCheck < 0 ? null : raw.foundCheck,
    pixelsPerModule: raw.pixelsPerModule,
    blur: raw.blur,
    residual: raw.residual,
  };
}

function toGrid(raw: RawGrid, barcodes: Barcode[]): InspectedGrid {
  return {
    format: FORMATS[raw.format] as BarcodeFormat,
    cornerPoints: toQuad(raw.corners),
    crop: copyImage(raw.crop),
    modules: copyImage(raw.modules),
    repairs: copyImage(raw.repairs),
    codewords: raw.codewords.map(({ value, state }) => ({ value, state: CODEWORD_STATES[state] ?? 'lost' })),
    method: GRID_METHODS[raw.method] ?? null,
    barcode: barcodes[raw.barcode] ?? null,
    failure: raw.failure === 0 ? null : (GRID_FAILURES[raw.failure] ?? 'finder-pattern'),
    pixelsPerModule: raw.pixelsPerModule,
    blur: raw.blur,
    residual: raw.residual,
  };
}

export function inspect(engine: Engine, decoder: Address, frame: Frame): Inspection {
  const [gray, width, height] = engine.upload(frame);
  try {
    const raw: RawInspection = engine.bindings.inspect(decoder, gray, width, height);
    const barcodes = toBarcodes(raw);
    return {
      barcodes,
      gray: copyImage({ data: engine.bindings.bytes(gray, width * height), width, height }),
      gradientMap: copyImage(raw.gradientMap),
      cellSize: raw.cellSize,
      regions: raw.regions.map(toRegion),
      grids: raw.grids.map((grid) => toGrid(grid, barcodes)),
    };
  } catch (error) {
    // An inspection is made of std::vector, which aborts when it cannot grow, and of copies, which throw.
    const aborted = error instanceof WebAssembly.RuntimeError && error.message.startsWith('Aborted');
    throw aborted || error instanceof RangeError ? outOfMemory(error) : error;
  }
}
