import type { BarcodeFormat } from 'guardbar';
import { GuardbarScannerElement } from 'guardbar/element';
import { byId } from '../shared/dom.js';
import { Batches } from './batches.js';
import { setUpCameraPanel } from './camera-panel.js';
import { type Entry, type Source, sourcesOfFiles } from './entries.js';
import { setUpFormatChooser } from './format-chooser.js';
import { ScanHistory } from './history.js';
import { setUpImageInputs } from './image-inputs.js';
import { openInspector } from './inspector-dialog.js';
import { sourceOfVideo } from './picture.js';
import { RepeatFilter } from './repeat-filter.js';
import { ResultCard } from './result-card.js';
import { setUpSamples } from './samples/gallery.js';
import { loadSettings, onStoredChange, saveBeep, saveSettings } from './settings.js';
import { hideStill, showStill } from './still-view.js';
import { findTurnedOff } from './turned-off.js';

const camera = byId('camera', GuardbarScannerElement);
const stage = byId('stage', HTMLElement);
const inspectButton = byId('inspect', HTMLButtonElement);
const beepSwitch = byId('beep', HTMLInputElement);

let settings = loadSettings();
const batches = new Batches(() => settings.formats);
const repeats = new RepeatFilter(camera);
const history = new ScanHistory({ open: choose, explain }, () => {
  batches.cancel();
  batches.dismiss();
});
const result = new ResultCard({ inspect, turnOn, unlock });

/** The entry whose picture stands in for the camera, if one does. */
let shown: Entry | undefined;
/** Aborts when the card moves on, and with it whatever was still being worked out for the card. */
let cardLife = new AbortController();

function nextCard(entry?: Entry): AbortSignal {
  cardLife.abort();
  cardLife = new AbortController();
  history.choose(entry);
  return cardLife.signal;
}

async function choose(entry: Entry): Promise<void> {
  const signal = nextCard(entry);
  shown = entry;
  await showStill(entry);
  if (signal.aborted) return;
  camera.stop();
  updateInspectButton();
  result.show(entry);
  stage.scrollIntoView({ block: 'nearest' });
  if (entry.barcode || entry.error) return;
  const off = await findTurnedOff(entry.source, settings.formats, signal);
  if (off && !signal.aborted) result.showTurnedOff(entry, off);
}

async function inspect(entry: Entry): Promise<void> {
  camera.pause();
  await openInspector(entry, { formats: settings.formats, turnOn });
  camera.resume();
}

function explain(entry: Entry): void {
  choose(entry);
  inspect(entry);
}

/** The card shows the first code as soon as there is one: that of `preferred`, if it is given. */
function read(sources: Source[], preferred?: Source): void {
  let reading: AbortSignal;
  let fallback: Entry | undefined;
  batches.add(sources, {
    onStart() {
      reading = nextCard();
      result.showReading(sources);
    },
    async onFile(entries) {
      const [first] = entries as [Entry];
      const { source } = first;
      fallback ??= first;
      if (!reading.aborted && (preferred ? source === preferred : first.barcode)) choose(first);
      await history.set(source, entries);
    },
    onEnd(error) {
      if (!reading.aborted && fallback && !error) choose(fallback);
      else if (!reading.aborted) result.reset();
      if (error) result.showProblem(camera.labels[error.code] ?? error.message);
    },
  });
}

function unlock(source: Source, password: string): void {
  source.password = password;
  read([source]);
}

function updateInspectButton(): void {
  // Paused counts, or the button could not take the focus back from the inspector.
  inspectButton.disabled = shown
    ? shown.pageCount === 0
    : camera.state !== 'scanning' && camera.state !== 'paused';
}

function backToCamera(): void {
  shown = undefined;
  nextCard();
  hideStill();
  batches.dismiss();
  stage.focus(); // The button has just gone.
  result.reset();
  updateInspectButton();
  camera.start();
}

/** Without a camera the stage gives up some of its room, to bring the samples into view. */
function setHasCamera(hasCamera: boolean): void {
  byId('workbench', HTMLElement).classList.toggle('no-camera', !hasCamera);
  result.hasCamera = hasCamera;
}

function applySettings(): void {
  const formats = settings.formats.join(' ');
  if (camera.getAttribute('formats') !== formats) {
    repeats.expectRepeats();
    camera.setAttribute('formats', formats);
  }
  camera.toggleAttribute('no-beep', !settings.beep);
  beepSwitch.checked = settings.beep;
  showFormats(settings.formats);
}

/** The files that were opened with the one that is shown are read again, and their rows replaced. */
function setFormats(formats: BarcodeFormat[]): void {
  settings.formats = formats;
  saveSettings(settings);
  applySettings();
  if (shown && !shown.source.time) read(shown.source.batch, shown.source);
}

function turnOn(format: BarcodeFormat): void {
  setFormats([...new Set([...settings.formats, format])]);
}

const entryOfFrame = (source: Source): Entry => ({ source, page: 1, pageCount: 1, neighbours: [] });

camera.addEventListener('scan', ({ barcode }) => {
  if (repeats.isRepeat(barcode)) return;
  // The frame is kept now, because the product is put down before anyone asks how it was read.
  const entry = {
    ...entryOfFrame(sourceOfVideo(camera.video, 'image/jpeg')),
    barcode,
    neighbours: [barcode],
  };
  history.set(entry.source, [entry]);
  nextCard(entry);
  result.show(entry);
});
camera.addEventListener('statechange', () => {
  updateInspectButton();
  if (camera.state === 'scanning') setHasCamera(true);
});
camera.addEventListener('error', () => setHasCamera(false));
inspectButton.addEventListener('click', () =>
  inspect(shown ?? entryOfFrame(sourceOfVideo(camera.video, 'image/png'))),
);
byId('back-to-camera', HTMLButtonElement).addEventListener('click', backToCamera);
beepSwitch.addEventListener('change', () => {
  settings.beep = beepSwitch.checked;
  saveBeep(settings.beep);
  applySettings();
});
onStoredChange(() => {
  settings = loadSettings();
  applySettings();
});

const showFormats = setUpFormatChooser(settings.formats, setFormats);
setUpCameraPanel(camera);
setUpImageInputs(
  (files) => read(sourcesOfFiles(files)),
  (problem) => result.showProblem(problem),
);
applySettings();
camera.start();
setUpSamples((sample) => read([sample]));
