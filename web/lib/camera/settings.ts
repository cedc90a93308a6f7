import {
  checkOptions,
  checkRegion,
  type PackedOptions,
  type PackedStreamOptions,
  packStreamOptions,
} from '../decoder/options.ts';
import type { Box, DecoderOptions } from '../decoder/types.ts';
import { GuardbarError } from '../errors.ts';
import { isModule } from '../installation.ts';
import { classOf } from '../still/source.ts';
import type { ScannerOptions } from './types.ts';

/** Plain data, which can be sent to a worker where the caller's object (a Vue proxy, say) cannot. */
export interface ReaderSettings {
  decoder: PackedOptions;
  stream: PackedStreamOptions;
  /** Absolute, since a worker would resolve it against its own script. */
  wasmUrl: string | WebAssembly.Module | undefined;
}

export interface Settings {
  reader: ReaderSettings;
  capture: 'auto' | 'canvas';
  deviceId: string | undefined;
  region: Box | null;
}

function invalid(message: string, cause?: unknown): GuardbarError {
  return new GuardbarError('invalid-option', message, { cause });
}

/** `wasmUrl` in a form that means the same in a worker. */
export function forWorker(address: DecoderOptions['wasmUrl']): ReaderSettings['wasmUrl'] {
  if (!address || isModule(address)) return address || undefined;
  try {
    return new URL(String(address), globalThis.document?.baseURI ?? location.href).href;
  } catch (cause) {
    throw invalid(`wasmUrl must be an address, not "${address}".`, cause);
  }
}

/** Checks a scanner's arguments, and copies what it needs of them. */
export function toSettings(video: HTMLVideoElement, options: ScannerOptions): Settings {
  if (classOf(video) !== 'HTMLVideoElement') {
    throw invalid(`A Scanner needs a <video> element to show the camera in, not ${classOf(video)}.`);
  }
  const decoder = checkOptions(options);
  const { capture = 'auto', deviceId, wasmUrl } = options;
  if (capture !== 'auto' && capture !== 'canvas') throw invalid('capture must be auto or canvas.');
  if (typeof (deviceId ?? '') !== 'string') throw invalid('deviceId must be a string.');
  return {
    reader: { decoder, stream: packStreamOptions(options), wasmUrl: forWorker(wasmUrl) },
    capture,
    deviceId,
    region: checkRegion(options.region),
  };
}
