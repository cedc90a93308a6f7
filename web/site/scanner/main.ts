import type { GuardbarError } from 'guardbar';
import { GuardbarScannerElement } from 'guardbar/element';
import { byId } from '../shared/dom.js';
import { setUpCameraPanel } from './camera-panel.js';
import { setUpFormatChooser } from './format-chooser.js';
import { ScanHistory } from './history.js';
import { setUpImageInputs } from './image-inputs.js';
import { openInspector } from './inspector-dialog.js';
import { type Picture, pictureOfVideo } from './picture.js';
import { ResultCard } from './result-card.js';
import { setUpSamples } from './samples/gallery.js';
import { loadSettings, saveSettings } from './settings.js';
import { readStill, type Still } from './still.js';
import { hideStill, showStill } from './still-view.js';

const camera = byId('camera', GuardbarScannerElement);
const stage = byId('stage', HTMLElement);
const inspectButton = byId('inspect', HTMLButtonElement);
const beepSwitch = byId('beep', HTMLInputElement);

const settings = loadSettings();
const history = new ScanHistory();
const result = new ResultCard(inspect);

/** The image that stands in for the camera, if one does. */
let shown: { still: Still; picture: Picture } | undefined;
/** Images are read in the order they were given, however long each takes. */
let reading = Promise.resolve();

async function inspect(picture: Picture, rawValue?: string): Promise<void> {
  camera.pause();
  await openInspector(picture, { formats: settings.formats }, rawValue);
  camera.resume();
}

function updateInspectButton(): void {
  // Paused counts, or the button could not take the focus back from the inspector.
  inspectButton.disabled = !shown && camera.state !== 'scanning' && camera.state !== 'paused';
}

async function readAndShow(still: Still, isOneOfMany: boolean): Promise<void> {
  const { picture, barcodes } = await readStill(still, { formats: settings.formats });
  shown = { still, picture };
  camera.stop();
  showStill(still.name, picture, barcodes);
  updateInspectButton();
  for (const barcode of barcodes) history.add(barcode);
  result.show(barcodes, picture);
  // The next image takes this one's place before anyone has seen it.
  if (isOneOfMany && barcodes.length === 0) result.addProblem(`No barcode was read in ${still.name}.`);
}

function openStills(stills: Still[]): void {
  reading = reading.then(async () => {
    result.clearProblems();
    for (const still of stills) {
      await readAndShow(still, stills.length > 1).catch((error: GuardbarError) =>
        result.addProblem(camera.labels[error.code] ?? error.message),
      );
    }
    stage.scrollIntoView({ block: 'nearest' });
  });
}

function backToCamera(): void {
  shown = undefined;
  hideStill();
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
  camera.setAttribute('formats', settings.formats.join(' '));
  camera.toggleAttribute('no-beep', !settings.beep);
  beepSwitch.checked = settings.beep;
}

camera.addEventListener('scan', ({ barcode }) => {
  history.add(barcode);
  result.clearProblems();
  // Kept now, because the product is put down before anyone asks how it was read.
  result.show([barcode], pictureOfVideo(camera.video));
});
camera.addEventListener('statechange', () => {
  updateInspectButton();
  if (camera.state === 'scanning') setHasCamera(true);
});
camera.addEventListener('error', () => setHasCamera(false));
inspectButton.addEventListener('click', () => inspect(shown?.picture ?? pictureOfVideo(camera.video)));
byId('back-to-camera', HTMLButtonElement).addEventListener('click', backToCamera);
beepSwitch.addEventListener('change', () => {
  settings.beep = beepSwitch.checked;
  saveSettings(settings);
  applySettings();
});

setUpFormatChooser(settings.formats, (formats) => {
  settings.formats = formats;
  saveSettings(settings);
  applySettings();
  if (shown) openStills([shown.still]);
});
setUpCameraPanel(camera);
setUpImageInputs(openStills, (problem) => {
  result.clearProblems();
  result.addProblem(problem);
});
applySettings();
camera.start();
setUpSamples((still) => openStills([still]));
