import type { Barcode, BarcodeFormat, Quad } from './types.ts';

/** One byte a pixel. */
export interface GrayImage {
  data: Uint8Array;
  width: number;
  height: number;
}

/** Why bars were not reported. */
export type InspectionFailure =
  'guard-pattern' | 'unreadable-character' | 'parity' | 'check-digit' | 'quiet-zone' | 'too-little-evidence';

/** One guard or character of the symbol. */
export interface InspectedCharacter {
  /** Index into the region's `widths` of its first bar or space. */
  firstBar: number;
  /** Its bars and spaces. */
  barCount: number;
  /** The digit, or the character's value in its format's table. */
  value: number;
  /** A retail digit's pattern; `guard` for a guard, start or stop; else null. */
  set: 'L' | 'G' | 'R' | 'guard' | null;
  /** How far ahead of the next best character it was; near 0 means a toss-up. */
  margin: number;
}

/** The attempt on one region that read it, or else the one that came nearest. */
export interface InspectedRegion {
  cornerPoints: Quad;
  /** Straightened, with its contrast stretched. Spans the same run as `profile`. */
  crop: GrayImage;
  /** Across the bars in reading order; paper is near 1 and ink near 0. */
  profile: Float32Array;
  /** The slope of `profile` at each sample. Its peaks are the bars' edges. */
  derivative: Float32Array;
  /** The fitted model at each sample of `profile`; empty unless `method` is `model-fit`. */
  model: Float32Array;
  /** The ideal bars and spaces in modules, from the first bar to the last. */
  widths: Float32Array;
  /** Where each of `widths` begins, and the last ends, in samples of `profile`. */
  edges: Float32Array;
  /** In reading order. */
  characters: InspectedCharacter[];
  /** Null when no reader got as far as characters: then only the corners, crop and profile are set. */
  method: 'edges' | 'model-fit' | null;
  /** What the characters say, or null with no `method`. Not to be trusted unless `failure` is null. */
  content: Omit<Barcode, 'cornerPoints' | 'boundingBox'> | null;
  failure: InspectionFailure | null;
  /** The check value that the other characters call for. */
  expectedCheck: number | null;
  foundCheck: number | null;
  pixelsPerModule: number;
  /** Standard deviation of the point spread, in modules. */
  blur: number;
  /** The share of the profile's variance that the model leaves unexplained. */
  residual: number;
}

/** Why a 2D symbol was not reported, from the earliest test to the latest. */
export type GridFailure =
  'finder-pattern' | 'format-information' | 'error-correction' | 'too-little-evidence' | 'encoding';

export interface InspectedCodeword {
  /** After any repair. */
  value: number;
  /**
   * `corrected` was read wrongly and repaired, `erased` was too doubtful to read and worked out from the others,
   * and `lost` is in a block that could not be repaired.
   */
  state: 'sound' | 'corrected' | 'erased' | 'lost';
}

/** The attempt on one 2D symbol that read it, or else the one that came nearest. */
export interface InspectedGrid {
  /** What it was read as, or tried as. */
  format: BarcodeFormat;
  cornerPoints: Quad;
  /** Straightened, from corner to corner, with its contrast stretched. */
  crop: GrayImage;
  /** One pixel a module (a row of PDF417 is one pixel high), as measured: 0 is surely ink, 255 surely paper. */
  modules: GrayImage;
  /** Of the same size: 255 where error correction overruled the module, else 0. */
  repairs: GrayImage;
  /** Block by block, data and error correction. */
  codewords: InspectedCodeword[];
  /** Null when no modules were measured. */
  method: 'sampling' | 'model-fit' | null;
  /** Its entry in the inspection's `barcodes`, when it was read. */
  barcode: Barcode | null;
  failure: GridFailure | null;
  pixelsPerModule: number;
  /** Standard deviation of the point spread, in modules; 0 unless `method` is `model-fit`. */
  blur: number;
  /** The share of the picture's variance that the model leaves unexplained. */
  residual: number;
}

export interface Inspection {
  /** What `decode` returns for the frame. */
  barcodes: Barcode[];
  /** The frame as the decoder saw it. */
  gray: GrayImage;
  /** How much each cell of the frame looks like bars. */
  gradientMap: GrayImage;
  /** Frame pixels along the side of one `gradientMap` cell. */
  cellSize: number;
  /** Bars, read or not. */
  regions: InspectedRegion[];
  /** 2D symbols, read or not. */
  grids: InspectedGrid[];
}
