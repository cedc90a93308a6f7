import { createCanvas } from '../../shared/canvas.js';
import { defocus } from './lens.js';
import type { Sample } from './samples.js';

const WIDTH = 960;
const HEIGHT = 600;
const FONT = 'Inter, Helvetica, Arial, sans-serif';

/** Of the package round the label, in pixels. */
const BORDER = 84;
const HEADING = 132;

function fillRounded(
  context: CanvasRenderingContext2D,
  color: string,
  radius: number,
  ...box: [number, number, number, number]
) {
  context.fillStyle = color;
  context.beginPath();
  context.roundRect(...box, radius);
  context.fill();
}

/** In modules. */
function drawLabel(context: CanvasRenderingContext2D, { label, stain, pixelsPerModule }: Sample): void {
  fillRounded(context, '#f3f1ea', 12 / pixelsPerModule, ...label.paper);
  context.fillStyle = '#1b1b1d';
  // One path, so that no seam shows between modules that touch.
  context.beginPath();
  for (const box of label.ink) context.rect(...box);
  context.fill();
  context.font = `9px ${FONT}`;
  for (const { text, x, y } of label.captions) context.fillText(text, x, y);
  if (!stain) return;
  const [x, y, radius] = stain;
  fillRounded(context, '#4a2c17', radius, x - radius, y - radius, 2 * radius, 2 * radius);
}

function drawPackage(context: CanvasRenderingContext2D, sample: Sample): void {
  const { label, pixelsPerModule: scale } = sample;
  const [left, top, columns, rows] = label.paper;
  const [width, height] = [columns * scale, rows * scale];
  context.rotate((sample.degrees * Math.PI) / 180);
  context.translate(-width / 2, (HEADING - BORDER / 2 - height) / 2);
  context.textAlign = 'center';
  fillRounded(context, sample.packageColor, 12, -BORDER, -HEADING, width + 2 * BORDER, 2 * HEIGHT);
  context.fillStyle = sample.inkColor;
  context.font = `700 62px ${FONT}`;
  context.fillText(sample.print, width / 2, -HEADING / 3);
  context.scale(scale, scale);
  context.translate(-left, -top);
  drawLabel(context, sample);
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
