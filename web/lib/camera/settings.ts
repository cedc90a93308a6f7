import {
  checkOptions,
  checkRegion,
  expect,
  type PackedOptions,
  type PackedStreamOptions,
  packStreamOptions,
} from '../decoder/options.ts';
import type { Box, DecoderOptions } from '../decoder/types.ts';
import { GuardbarError } from '../errors.ts';
import { isModule } from '../installation.ts';
import { classOf } from '../still/source.ts';
import { hostOf } from './host.ts';
import type { LensSettings } from './lens.ts';
import type { FacingMode, ScannerOptions } from './types.ts';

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
  facingMode: FacingMode;
  source: MediaStream | undefined;
  lens: LensSettings;
  region: Box | null;
  keepAwake: boolean;
  reconnect: boolean;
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

export function checkFacingMode(facingMode: FacingMode): FacingMode {
  expect(facingMode === 'environment' || facingMode === 'user', 'facingMode', 'environment or user');
  return facingMode;
}

/** Null asks for no change, so that what the properties give can be given back. */
export function checkLens(torch?: boolean | null, zoom?: number | null): LensSettings {
  expect(typeof (torch ?? false) === 'boolean', 'torch', 'true or false');
  expect(Number.isFinite(zoom ?? 1), 'zoom', 'a number');
  return { ...(typeof torch === 'boolean' && { torch }), ...(typeof zoom === 'number' && { zoom }) };
}

/** Checks a scanner's arguments, and copies what it needs of them. */
export function toSettings(video: HTMLVideoElement, options: ScannerOptions): Settings {
  if (classOf(video) !== 'HTMLVideoElement') {
    throw invalid(`A Scanner needs a <video> element to show the camera in, not ${classOf(video)}.`);
  }
  const decoder = checkOptions(options);
  const { capture = 'auto', deviceId, source, keepAwake = false, reconnect = false } = options;
  expect(capture === 'auto' || capture === 'canvas', 'capture', 'auto or canvas');
  expect(typeof (deviceId ?? '') === 'string', 'deviceId', 'a string');
  expect(!source || source.getVideoTracks?.().length > 0, 'source', 'a MediaStream with a video track');
  expect(typeof keepAwake === 'boolean', 'keepAwake', 'true or false');
  expect(typeof reconnect === 'boolean', 'reconnect', 'true or false');
  const stream = packStreamOptions(options, hostOf.get(video)?.pick());
  return {
    reader: { decoder, stream, wasmUrl: forWorker(options.wasmUrl) },
    capture,
    deviceId,
    facingMode: checkFacingMode(options.facingMode ?? 'environment'),
    source: source ?? undefined,
    lens: checkLens(options.torch, options.zoom),
    region: checkRegion(options.region),
    keepAwake,
    reconnect: reconnect && !source,
  };
}
