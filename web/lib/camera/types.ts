import type { Barcode, DecoderOptions, Hint, StreamOptions } from '../decoder/types.ts';
import type { GuardbarError } from '../errors.ts';

export interface ScannerOptions extends DecoderOptions, StreamOptions {
  /** `'auto'` takes the camera's own gray plane where it can; `'canvas'` always draws the frame. */
  capture?: 'auto' | 'canvas' | undefined;
  /** The camera to prefer. If it is gone, the default camera is used. */
  deviceId?: string | undefined;
}

/** `'suspended'`: the page is hidden or the camera gives no picture. The scanner carries on by itself. */
export type ScannerState = 'stopped' | 'starting' | 'scanning' | 'paused' | 'suspended';

export interface ScanEvent extends Event {
  readonly barcode: Barcode;
}

export interface ScannerEventMap {
  scan: ScanEvent;
  hint: Event & { readonly hint: Hint | null };
  statechange: Event & { readonly state: ScannerState };
  error: Event & { readonly error: GuardbarError };
}
