export { Scanner } from './camera/scanner.ts';
export type {
  Camera,
  FacingMode,
  ScanEvent,
  ScannerEventMap,
  ScannerOptions,
  ScannerState,
  ZoomRange,
} from './camera/types.ts';
export { createDecoder } from './decoder/decoder.ts';
export type * from './decoder/types.ts';
export { GuardbarError, type GuardbarErrorCode } from './errors.ts';
export { scan } from './still/scan.ts';
