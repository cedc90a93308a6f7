import type { Barcode } from 'guardbar';
import { html } from '../../../shared/dom.js';

const CAMERA_KEY = 'guardbar-checkout-camera';

export interface Camera {
  element: HTMLElement;
  /** Starts it if it was on when the shopkeeper last saw it. */
  resume(): void;
}

/** This is only a convenience, so storage that is full or forbidden is no failure. */
function remember(isOn: boolean): void {
  try {
    if (isOn) localStorage.setItem(CAMERA_KEY, 'on');
    else localStorage.removeItem(CAMERA_KEY);
  } catch {}
}

function wasOn(): boolean {
  try {
    return localStorage.getItem(CAMERA_KEY) !== null;
  } catch {
    return false;
  }
}

/** The till makes its own sounds, since only it knows whether a product was found. */
export function camera(onScan: (barcode: Barcode) => void): Camera {
  const element = html('guardbar-scanner', { manual: true, 'no-beep': true });
  const otherTabs = new BroadcastChannel(CAMERA_KEY);
  let isYielding = false;

  // Two windows share one bill: if both watched the camera, every product would be charged twice.
  otherTabs.onmessage = () => {
    if (element.state !== 'scanning') return;
    isYielding = true;
    element.stop();
  };
  element.addEventListener('statechange', ({ state }) => {
    if (state === 'scanning') {
      isYielding = false;
      remember(true);
      otherTabs.postMessage('taken');
    }
    // It also stops when another screen takes its place.
    if (state === 'stopped' && element.isConnected && !isYielding) remember(false);
  });
  element.addEventListener('scan', ({ barcode }) => onScan(barcode));
  return { element, resume: () => wasOn() && element.start() };
}
