import { createCanvas } from '../../shared/canvas.js';
import type { Artwork } from '../../shared/retail-symbol.js';
import { defocus } from './lens.js';
import type { Sample } from './samples.js';

const WIDTH = 960;
const HEIGHT = 600;
const QUIET_ZONE = 14;
const FONT = 'Inter, Helvetica, Arial, sans-serif';

function fillRounded(
  context: CanvasRenderingContext2D,
  color: string,
  ...box: [number, number, number, number]
) {
  context.fillStyle = color;
  context.beginPath();
  context.roundRect(...box, 3);
  context.fill();
}

/** In modules, from the top of the first bar. */
function drawLabel(context: CanvasRenderingContext2D, { width, bars, captions }: Artwork): void {
  fillRounded(context, '#f3f1ea', -QUIET_ZONE, -7, width + 2 * QUIET_ZONE, 68);
  context.fillStyle = '#1b1b1d';
  for (const bar of bars) context.fillRect(bar.x, 0, bar.width, bar.height);
  context.font = `9px ${FONT}`;
  for (const { text, x, y } of captions) context.fillText(text, x, y, width);
}

function drawPackage(context: CanvasRenderingContext2D, sample: Sample): void {
  const { width } = sample.artwork;
  context.rotate((sample.degrees * Math.PI) / 180);
  context.scale(sample.pixelsPerModule, sample.pixelsPerModule);
  context.translate(-width / 2, -17);
  context.textAlign = 'center';
  fillRounded(context, sample.packageColor, -34, -39, width + 68, 240);
  context.fillStyle = sample.inkColor;
  context.font = `700 15px ${FONT}`;
  context.fillText(sample.print, width / 2, -17);
  drawLabel(context, sample.artwork);
}

/** A package held up to a camera. A `scale` under 1 makes a thumbnail of the same picture. */
export function drawSample(sample: Sample, scale = 1): HTMLCanvasElement {
  const context = createCanvas(WIDTH * scale, HEIGHT * scale);
  const { canvas } = context;
  const room = context.createLinearGradient(0, 0, canvas.width, canvas.height);
  room.addColorStop(0, '#cfccc4');
  room.addColorStop(1, '#85888c');
  context.fillStyle = room;
  context.fillRect(0, 0, canvas.width, canvas.height);

  context.translate(canvas.width / 2, canvas.height / 2);
  context.scale(scale, scale);
  drawPackage(context, sample);

  const pixels = context.getImageData(0, 0, canvas.width, canvas.height);
  defocus(pixels, sample.blur * sample.pixelsPerModule * scale);
  context.putImageData(pixels, 0, 0);
  return canvas;
}
