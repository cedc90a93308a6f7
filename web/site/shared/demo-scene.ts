import type { GuardbarScannerElement } from 'guardbar/element';
import { createCanvas } from './canvas.js';
import { byId } from './dom.js';
import type { Label } from './label.js';

export const [SCENE_WIDTH, SCENE_HEIGHT] = [1280, 720];
export const SCENE_FONT = 'Inter, Helvetica, Arial, sans-serif';

const FRAME_MS = 1000 / 30;
/** The scene runs at most this many frames ahead of the scanner, so that a slow device misses nothing. */
const MOST_UNREAD_FRAMES = 3;

/** A film that stands in for a camera. */
export interface Scene {
  seconds: number;
  draw(context: CanvasRenderingContext2D, seconds: number): void;
}

/** Draws a label with its centre at (x, y), at `scale` pixels a module. */
export function drawLabel(
  context: CanvasRenderingContext2D,
  label: Label,
  x: number,
  y: number,
  scale: number,
): void {
  const [left, top, width, height] = label.paper;
  context.save();
  context.translate(x, y);
  context.scale(scale, scale);
  context.translate(-left - width / 2, -top - height / 2);
  context.fillStyle = '#f7f5ef';
  context.fillRect(...label.paper);
  context.fillStyle = '#1b1b1d';
  // One path, so that no seam shows between modules that touch.
  context.beginPath();
  for (const box of label.ink) context.rect(...box);
  context.fill();
  context.font = `9px ${SCENE_FONT}`;
  context.textAlign = 'center';
  for (const caption of label.captions) context.fillText(caption.text, caption.x, caption.y);
  context.restore();
}

/** Gives the scanner the scene as its `source`, and stops it at the end. Stopping it sooner ends the scene. */
function play(scanner: GuardbarScannerElement, scene: Scene, onEnd: () => void): void {
  const context = createCanvas(SCENE_WIDTH, SCENE_HEIGHT);
  const stream = context.canvas.captureStream(60);
  const playing = new AbortController();
  let frame = 0;
  let unread = 0;
  const timer = setInterval(() => {
    if (unread++ < MOST_UNREAD_FRAMES) frame++;
    const seconds = (frame * FRAME_MS) / 1000;
    scene.draw(context, seconds);
    if (seconds > scene.seconds) scanner.stop();
  }, FRAME_MS);

  scanner.stop();
  scanner.source = stream;
  const onFrame = (): void => {
    unread = 0;
  };
  const onStateChange = (): void => {
    if (scanner.state !== 'stopped') return;
    scanner.stop(); // After a failure it would else start again, on the camera.
    scanner.source = null;
    playing.abort();
    clearInterval(timer);
    for (const track of stream.getTracks()) track.stop();
    onEnd();
  };
  scanner.addEventListener('frame', onFrame, { signal: playing.signal });
  scanner.addEventListener('statechange', onStateChange, { signal: playing.signal });
  scanner.start();
}

/** Makes the page's demo button play a scene, and stop it. */
export function offerDemo(scanner: GuardbarScannerElement, makeScene: () => Scene): void {
  const button = byId('demo', HTMLButtonElement);
  const caption = button.textContent;
  button.addEventListener('click', ({ detail }) => {
    if (detail > 1) return;
    if (scanner.source) return scanner.stop();
    play(scanner, makeScene(), () => button.replaceChildren(caption));
    button.textContent = 'Stop the demo';
  });
}
