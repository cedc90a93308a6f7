import type { Barcode, DecoderOptions, Hint, StreamOptions } from '../decoder/types.ts';
import type { GuardbarError } from '../errors.ts';

export interface ScannerOptions extends DecoderOptions, StreamOptions {
  /** `'auto'` takes the camera's own gray plane where it can; `'canvas'` always draws the frame. */
  capture?: 'auto' | 'canvas' | undefined;
  /** The camera to prefer. If it is gone, the default camera is used. */
  deviceId?: string | undefined;
  /** Which way the default camera should face. Default: `'environment'`. */
  facingMode?: FacingMode | undefined;
  /** A stream to read in place of a camera. It is left running when the scanner stops. */
  source?: MediaStream | null | undefined;
  /** To start with, where the camera has them. */
  torch?: boolean | undefined;
  zoom?: number | undefined;
  /** Keeps the screen on while scanning. */
  keepAwake?: boolean | undefined;
  /** Waits for a camera that is unplugged, and opens it again when it comes back. */
  reconnect?: boolean | undefined;
}

export type FacingMode = 'environment' | 'user';

export interface Camera {
  deviceId: string;
  label: string;
}

export interface ZoomRange {
  min: number;
  max: number;
  /** 0 where any value will do. */
  step: number;
}

/** `'suspended'`: the page is hidden or the camera gives no picture. The scanner carries on by itself. */
export type ScannerState = 'stopped' | 'starting' | 'scanning' | 'paused' | 'suspended';

export interface ScanEvent extends Event {
  readonly barcode: Barcode;
}

export interface ScannerEventMap {
  scan: ScanEvent;
  /** `timeMs` is when the frame was shown, on the clock of `performance.now()`. */
  frame: Event & { readonly timeMs: number };
  hint: Event & { readonly hint: Hint | null };
  statechange: Event & { readonly state: ScannerState };
  error: Event & { readonly error: GuardbarError };
}
