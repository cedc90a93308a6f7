import type { BarcodeFormat, FormatGroup } from './formats.ts';
import type { Inspection } from './inspection-types.ts';

export type * from './inspection-types.ts';
export type { BarcodeFormat, FormatGroup };

/** In source pixels. The top left pixel covers (0, 0) to (1, 1). */
export interface Point {
  x: number;
  y: number;
}

export type Quad = [Point, Point, Point, Point];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The place of a symbol among those that share one message (a structured append). */
export interface BarcodeSequence {
  /** From 0. */
  index: number;
  /** 0 when the symbol does not say how many there are. */
  count: number;
  /** What the parts have in common. */
  id: string;
}

export interface Barcode {
  /** In streams only: stays with one code for its presentation, and is not used again. Not enumerable. */
  readonly id?: number;
  format: BarcodeFormat;
  /** As printed, without the add-on; of a 2D code, its payload as text. GS1 separators are character 29. */
  rawValue: string;
  /** On 2D codes only: the payload, exactly as encoded. */
  bytes?: Uint8Array;
  /** On a 2D code that is one part of a message. */
  sequence?: BarcodeSequence;
  /** 14 digits, wherever the symbol carries a GTIN. Look products up by this. */
  gtin?: string;
  /** The 2- or 5-digit supplement, when one was read. */
  addOn?: string;
  /** ISO/IEC 15424, such as `]E0`. */
  symbologyIdentifier: string;
  /** Clockwise in the image, from the symbol's own top left. Those of bars span the bars' full height. */
  cornerPoints: Quad;
  boundingBox: Box;
}

/** Rows from the top, with no padding: one byte a pixel (gray) or four (RGBA). An `ImageData` is a frame. */
export interface Frame {
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
}

/** A path or a `file:` URL works in Node only; an element, a bitmap or a video frame in browsers only. */
export type ScanSource = Frame | ImageBitmapSource | ArrayBuffer | Uint8Array | string | URL;

export interface DecoderOptions {
  /** Formats and groups, in any order. Default: `['linear']`, so 2D codes are read only when asked for. */
  formats?: readonly (BarcodeFormat | FormatGroup)[] | undefined;
  /** What to do about the EAN-2 or EAN-5 supplement beside a retail code. Default: `read`. */
  addOns?: 'read' | 'ignore' | 'require' | undefined;
  /** Turns Code 39 pairs such as `+A` into the characters they stand for. */
  code39FullAscii?: boolean | undefined;
  /** Requires Code 39's modulo 43 character, and leaves it out of `rawValue`. */
  code39CheckCharacter?: boolean | undefined;
  /** The numbers of digits that an ITF may have: even, from 2 to 80. Default: 6 or more. */
  itfLengths?: readonly number[] | undefined;
  /** The check digits that an MSI must end in. They stay in `rawValue`. Default: `mod10`. */
  msiCheck?: 'mod10' | 'mod11' | 'mod1010' | 'mod1110' | 'none' | undefined;
  /** Likewise for Code 11. Default: `auto`, which is one up to ten characters in all, and else two. */
  code11Check?: 'auto' | 'one' | 'two' | 'none' | undefined;
  /** Likewise for Industrial and IATA 2 of 5. Default: `mod10`. */
  industrialCheck?: 'mod10' | 'none' | undefined;
  /** Whether a Telepen holds pairs of digits. Default: `auto`, which takes it so if it would not print as text. */
  telepenMode?: 'auto' | 'ascii' | 'numeric' | undefined;
  /**
   * Shares of the upright, unmirrored frame, from 0 to 1. Only codes whose centre lies in it are reported,
   * whole even if they reach out of it. Default: the whole frame.
   */
  region?: Box | null | undefined;
  /** Where `guardbar.wasm` is served, or its compiled module. Default: beside the package's scripts. */
  wasmUrl?: string | URL | WebAssembly.Module | undefined;
}

export interface StreamOptions {
  /** A code is reported again once it has been out of view for this long. Default: 800. */
  repeatAfterMs?: number | undefined;
  /** `aim`: of several codes, only the one nearest the centre of the region is reported. Default: `all`. */
  pick?: 'all' | 'aim' | undefined;
  /** Equal GTINs in view are reported once each, as other texts are. Off, a pack's two faces count once. */
  countCopies?: boolean | undefined;
  /** As the decoder's, which it replaces. */
  region?: Box | null | undefined;
}

/** The code that `pick: 'aim'` would take, or has taken. */
export interface AimedCode {
  /** Null while it has not read. */
  id: number | null;
  cornerPoints: Quad;
  /** It has not read, and a code that has is waiting for it. */
  holdsBack: boolean;
}

export type Hint = 'move-closer' | 'move-back' | 'hold-still' | 'more-light' | 'glare' | 'partly-out-of-view';

/** Reads video: bounded work for each frame, with evidence carried from frame to frame. */
export interface BarcodeStream {
  /** The codes that this frame confirmed: each once for every time it is presented. */
  push(frame: Frame, timeMs: number): Barcode[];
  /** The codes in view that have read, where the last frame showed them. */
  readonly visible: Barcode[];
  readonly aim: AimedCode | null;
  /** May be changed between frames. Null is the whole frame. */
  region: Box | null;
  /** What would help, while a code is in view and does not read. */
  readonly hint: Hint | null;
  /** Whether the last frame held anything like a code, read or not. */
  readonly barsInView: boolean;
  dispose(): void;
}

/** Reads raw pixels synchronously, on the calling thread. */
export interface Decoder {
  /** Every code in a still image. */
  decode(frame: Frame): Barcode[];
  /** The same run as `decode`, with each stage's output and why a region failed. */
  inspect(frame: Frame): Inspection;
  stream(options?: StreamOptions): BarcodeStream;
  /** Frees the decoder's memory, and ends its streams. */
  dispose(): void;
}
