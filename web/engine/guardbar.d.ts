/** An address in the wasm heap. */
export type Address = number;

/** Every typed array below is a view of the wasm heap: read or copy it before the next call. */
export interface RawContent {
  format: number;
  text: Uint8Array;
  gtin: Uint8Array;
  addOn: Uint8Array;
  symbologyIdentifier: Uint8Array;
}

export interface RawPayload {
  bytes: Uint8Array;
  /** Two numbers for each run of bytes: where it starts, and its ECI. */
  charsets: Int32Array;
  sequence?: { index: number; count: number; id: Uint8Array };
}

export interface RawBarcode extends RawContent {
  /** 0 in a still. */
  id: number;
  corners: Float32Array;
  /** Of a 2D code. */
  payload?: RawPayload;
}

export interface RawResult {
  status: number;
  barcodes: RawBarcode[];
}

export interface RawStreamResult extends RawResult {
  visible: RawBarcode[];
  aim: { id: number; corners: Float32Array; holdsBack: number } | null;
  hint: number;
  barsInView: number;
}

export interface RawImage {
  data: Uint8Array;
  width: number;
  height: number;
}

export interface RawCharacter {
  firstBar: number;
  barCount: number;
  value: number;
  set: number;
  margin: number;
}

export interface RawRegion {
  corners: Float32Array;
  crop: RawImage;
  profile: Float32Array;
  model: Float32Array;
  widths: Float32Array;
  edges: Float32Array;
  characters: RawCharacter[];
  method: number;
  content: RawContent;
  failure: number;
  expectedCheck: number;
  foundCheck: number;
  pixelsPerModule: number;
  blur: number;
  residual: number;
}

export interface RawGrid {
  corners: Float32Array;
  crop: RawImage;
  modules: RawImage;
  repairs: RawImage;
  codewords: { value: number; state: number }[];
  method: number;
  format: number;
  failure: number;
  barcode: number;
  pixelsPerModule: number;
  blur: number;
  residual: number;
}

export interface RawInspection extends RawResult {
  gradientMap: RawImage;
  cellSize: number;
  regions: RawRegion[];
  grids: RawGrid[];
}

export type RawRegionShares = [x: number, y: number, width: number, height: number];

export type RawOptions = [
  formatBits: number,
  addOns: number,
  code39FullAscii: boolean,
  code39CheckCharacter: boolean,
  itfLengths: Uint8Array,
  /** Four bits for each of the `CHOICES` in options.ts, the first lowest. */
  choices: number,
  region: RawRegionShares,
];

/** A negative `repeatAfterMs` asks for the default. */
export type RawStreamOptions = [repeatAfterMs: number, pick: number, countCopies: boolean];

/** What bindings.cpp exports. */
export interface Bindings {
  /** 0 when memory runs out. */
  allocate(size: number): Address;
  release(address: Address): void;
  bytes(address: Address, size: number): Uint8Array;
  rgbaToGray(rgba: Address, gray: Address, pixels: number): void;

  /** 0 when memory runs out. */
  newDecoder(...options: RawOptions): Address;
  deleteDecoder(decoder: Address): void;
  decode(decoder: Address, gray: Address, width: number, height: number): RawResult;
  inspect(decoder: Address, gray: Address, width: number, height: number): RawInspection;

  /** 0 when memory runs out. */
  newStream(...options: [...RawOptions, ...RawStreamOptions]): Address;
  setRegion(stream: Address, region: RawRegionShares): void;
  deleteStream(stream: Address): void;
  push(stream: Address, gray: Address, width: number, height: number, timeMs: number): RawStreamResult;
}

/** Where the wasm is: beside the script that holds the glue. */
export function wasmAddress(): URL;

export default function instantiate(hooks: {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
}): Promise<Bindings>;
