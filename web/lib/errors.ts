export type GuardbarErrorCode =
  // What the caller passed.
  | 'invalid-option'
  | 'unknown-format'
  | 'invalid-frame'
  | 'invalid-source'
  | 'invalid-gtin'
  | 'invalid-gs1'
  | 'disposed'
  // Images.
  | 'unreadable-file'
  | 'unsupported-image'
  | 'broken-image'
  | 'cross-origin-image'
  | 'image-too-large'
  | 'out-of-memory'
  // Documents.
  | 'password-needed'
  | 'wrong-password'
  | 'too-many-pages'
  // Loading the decoder.
  | 'wasm-unsupported'
  | 'wasm-blocked'
  | 'wasm-unreachable'
  | 'wasm-invalid'
  // The camera.
  | 'camera-denied'
  | 'no-camera'
  | 'camera-busy'
  | 'insecure-page'
  | 'camera-blocked-by-policy'
  | 'camera-disconnected'
  | 'camera-revoked'
  | 'camera-failed'
  | 'worker-crashed';

/** Branch on `code`, which is stable. `message` names the cause and says what to do, and may be reworded. */
export class GuardbarError extends Error {
  override readonly name = 'GuardbarError';
  readonly code: GuardbarErrorCode;

  constructor(code: GuardbarErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
