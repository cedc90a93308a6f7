import type { Barcode } from 'guardbar';
import { html } from '../../../shared/dom.js';
import { PACK_2D_FORMATS } from '../../bill/identify.js';
import { InView, type Seen, type Sighting } from '../../bill/in-view.js';

const CAMERA_KEY = 'guardbar-checkout-camera';
/** Outlives a reload, and is shared with the tab that takes the camera over. */
const IN_VIEW_KEY = 'guardbar-checkout-in-view';

const WATCH_MS = 50;
/** A page that stalls has not watched meanwhile. */
const LONGEST_WATCH_MS = 250;

export interface Camera {
  element: HTMLElement;
  /** Starts it if it was on when the shopkeeper last saw it. */
  resume(): void;
}

/** Storage may be full or forbidden. The till then says so itself, as it cannot store the bill either. */
function remember(key: string, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(key);
    else if (localStorage.getItem(key) !== value) localStorage.setItem(key, value);
  } catch {}
}

function recall(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function leftInView(): InView {
  try {
    return new InView(JSON.parse(recall(IN_VIEW_KEY) ?? '[]') as Seen[]);
  } catch {
    return new InView();
  }
}

/** The till makes its own sounds, since only it knows whether a product was found. */
export function camera(onScan: (barcode: Barcode, sighting: Sighting) => void): Camera {
  const formats = ['linear', ...PACK_2D_FORMATS].join(' ');
  const element = html('guardbar-scanner', {
    manual: true,
    'no-beep': true,
    formats,
    'data-state': 'stopped',
  });
  const otherTabs = new BroadcastChannel(CAMERA_KEY);
  let isYielding = false;
  let inView = new InView();
  let inPhoto: InView | undefined;
  let watcher: ReturnType<typeof setInterval> | undefined;
  const rememberView = () => remember(IN_VIEW_KEY, JSON.stringify(inView.codes));

  function watch(): void {
    inView = leftInView();
    let lastMs = performance.now();
    watcher = setInterval(() => {
      inView.watch(element.visible, Math.min(performance.now() - lastMs, LONGEST_WATCH_MS));
      lastMs = performance.now();
      rememberView();
    }, WATCH_MS);
  }

  function sightingOf(barcode: Barcode): Sighting {
    if (element.state === 'scanning') {
      const sighting = inView.scan(barcode);
      rememberView();
      return sighting;
    }
    // The codes of one photo arrive together.
    inPhoto ??= new InView();
    queueMicrotask(() => {
      inPhoto = undefined;
    });
    return inPhoto.scan(barcode);
  }

  // Two windows share one bill: if both watched the camera, every product would be charged twice.
  otherTabs.onmessage = () => {
    if (element.state !== 'scanning') return;
    isYielding = true;
    element.stop();
  };
  element.addEventListener('statechange', ({ state }) => {
    element.dataset.state = state;
    clearInterval(watcher);
    if (state === 'scanning') {
      isYielding = false;
      remember(CAMERA_KEY, 'on');
      otherTabs.postMessage('taken');
      watch();
    }
    // It also stops when another screen takes its place.
    if (state === 'stopped' && element.isConnected && !isYielding) remember(CAMERA_KEY, null);
  });
  element.addEventListener('error', () => {
    element.dataset.state = 'failed';
  });
  element.addEventListener('scan', ({ barcode }) => onScan(barcode, sightingOf(barcode)));
  return { element, resume: () => recall(CAMERA_KEY) !== null && element.start() };
}
