import { GuardbarError } from '../errors.ts';

const advice = {
  'camera-denied':
    'Camera access was refused. Allow it in the browser’s site settings and the system’s privacy settings.',
  'no-camera': 'No camera was found. Connect one, or scan a photo.',
  'camera-busy': 'The camera is busy. Close the other app or tab that is using it.',
  'insecure-page': 'The camera needs a secure page. Serve this one over https or from localhost.',
  'camera-blocked-by-policy':
    'The page’s policy blocks the camera. Add allow="camera" to its iframe, and allow it in the Permissions-Policy header.',
  'camera-disconnected': 'The camera was disconnected. Connect it and start again.',
  'camera-revoked': 'Camera access was withdrawn. Allow it in the browser’s site settings.',
  'camera-failed': 'The camera did not start. Reconnect it or reload the page.',
  'worker-crashed': 'The decoder stopped working. Start the scanner again.',
  'wasm-unreachable': 'The decoder’s script did not load. Check the connection and try again.',
} as const;

type CameraErrorCode = keyof typeof advice;

export function cameraError(code: CameraErrorCode, cause?: unknown): GuardbarError {
  return new GuardbarError(code, advice[code], { cause });
}

/** `cause` if it already says what went wrong, or else an error with this code. */
export function asGuardbarError(cause: unknown, code: CameraErrorCode): GuardbarError {
  return cause instanceof GuardbarError ? cause : cameraError(code, cause);
}

const codeOfException: Record<string, CameraErrorCode> = {
  NotAllowedError: 'camera-denied',
  SecurityError: 'camera-blocked-by-policy',
  NotFoundError: 'no-camera',
  OverconstrainedError: 'no-camera',
  NotReadableError: 'camera-busy',
  AbortError: 'camera-busy', // Firefox's name for a camera that another program holds.
};

interface PolicyDocument extends Document {
  permissionsPolicy?: { allowsFeature(feature: string): boolean };
  featurePolicy?: PolicyDocument['permissionsPolicy'];
}

/** Why `getUserMedia` failed. */
export function explainRefusal(cause: unknown): GuardbarError {
  if (!isSecureContext) return cameraError('insecure-page', cause);
  if (!navigator.mediaDevices) return cameraError('no-camera', cause);
  // A policy's refusal has the same name as the user's. Only Chromium can be asked which it was.
  const page: PolicyDocument = document;
  if ((page.permissionsPolicy ?? page.featurePolicy)?.allowsFeature('camera') === false) {
    return cameraError('camera-blocked-by-policy', cause);
  }
  return cameraError(codeOfException[(cause as Error).name] ?? 'camera-failed', cause);
}
