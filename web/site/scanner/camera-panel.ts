import type { GuardbarError, GuardbarErrorCode } from 'guardbar';
import type { GuardbarScannerElement, Labels } from 'guardbar/element';
import { byId } from '../shared/dom.js';

const HEADLINES: Partial<Record<GuardbarErrorCode, string>> = {
  'camera-denied': 'The camera is blocked',
  'camera-revoked': 'The camera is blocked',
  'no-camera': 'Scan without a camera',
};

function wording(
  isOff: boolean,
  error: GuardbarError | undefined,
  labels: Labels,
): [headline: string, advice: string] {
  if (error)
    return [HEADLINES[error.code] ?? 'The scanner could not run', labels[error.code] ?? error.message];
  if (isOff) return ['The camera is off', 'Start it again, or scan an image.'];
  return ['Starting the camera…', 'If the browser asks, allow it.'];
}

/** Stands in for the element's own panel while there is no preview, to offer this page's way with images. */
export function setUpCameraPanel(camera: GuardbarScannerElement): void {
  const panel = byId('camera-panel', HTMLElement);
  const start = byId('camera-start', HTMLButtonElement);

  function render(error?: GuardbarError): void {
    const isOff = camera.state === 'stopped';
    const [headline, advice] = wording(isOff, error, camera.labels);
    panel.hidden = camera.state === 'scanning' || camera.state === 'paused';
    byId('camera-headline', HTMLElement).textContent = headline;
    byId('camera-advice', HTMLElement).textContent = advice;
    start.hidden = !isOff;
    start.textContent = error ? 'Try again' : 'Start camera';
  }

  camera.addEventListener('statechange', () => render());
  camera.addEventListener('error', ({ error }) => render(error));
  camera.addEventListener('click', () => {
    if (camera.state === 'stopped') start.focus(); // The element's stop button has just gone.
  });
  start.addEventListener('click', () => camera.start());
}
