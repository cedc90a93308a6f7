import type { GrayImage } from 'guardbar';
import { createCanvas } from '../shared/canvas.js';
import { type Child, html } from '../shared/dom.js';

/** One numbered stage: what it is, why it is done, and what it gave. */
export function step(title: string, explanation: string, ...figures: Child[]): HTMLElement {
  return html(
    'section',
    { class: 'step' },
    html('div', { class: 'step-text' }, html('h3', {}, title), html('p', {}, explanation)),
    html('div', { class: 'step-figure' }, ...figures),
  );
}

export type Palette = (level: number) => readonly [red: number, green: number, blue: number];

const gray: Palette = (level) => [level, level, level];

/** Paints `image`, leaving out rows and columns of one too large to be worth a canvas of its size. */
export function paint({ data, width, height }: GrayImage, label: string, palette = gray): HTMLCanvasElement {
  const stride = Math.max(1, Math.ceil(Math.max(width, height) / 2048));
  const context = createCanvas(Math.ceil(width / stride), Math.ceil(height / stride));
  const { canvas } = context;
  const colors = Uint8ClampedArray.from({ length: 256 * 4 }, (_, i) => palette(i >> 2)[i & 3] ?? 255);
  const colorWords = new Uint32Array(colors.buffer);
  const pixels = context.createImageData(canvas.width, canvas.height);
  const pixelWords = new Uint32Array(pixels.data.buffer);
  for (let y = 0; y < canvas.height; y++) {
    for (let x = 0; x < canvas.width; x++) {
      pixelWords[y * canvas.width + x] = colorWords[data[(y * width + x) * stride] ?? 0] ?? 0;
    }
  }
  context.putImageData(pixels, 0, 0);
  canvas.setAttribute('role', 'img');
  canvas.setAttribute('aria-label', label);
  return canvas;
}
