import type { Frame } from 'guardbar';
import { createCanvas } from '../shared/canvas.js';

/** Safari on iOS refuses a larger canvas. */
const MAX_PIXELS = 4096 * 4096;
const MAX_SIDE = 16_384;

/** What was scanned, kept so that it can be shown and inspected. */
export interface Picture {
  /** Smaller than `width` by `height` only for a source that no canvas could hold. */
  context: CanvasRenderingContext2D;
  /** The source's own size, which a barcode's corners refer to. */
  width: number;
  height: number;
  isLive: boolean;
}

function draw(source: CanvasImageSource, width: number, height: number, isLive: boolean): Picture {
  const scale = Math.min(1, Math.sqrt(MAX_PIXELS / (width * height)), MAX_SIDE / Math.max(width, height));
  const scaled = (side: number) => Math.max(1, Math.floor(side * scale));
  const context = createCanvas(scaled(width), scaled(height));
  // Transparency goes on white, as it does in `scan`.
  context.fillStyle = '#fff';
  context.fillRect(0, 0, scaled(width), scaled(height));
  context.drawImage(source, 0, 0, scaled(width), scaled(height));
  return { context, width, height, isLive };
}

export function pictureOfVideo(video: HTMLVideoElement): Picture {
  return draw(video, video.videoWidth, video.videoHeight, true);
}

export async function pictureOfImage(image: ImageBitmapSource): Promise<Picture> {
  const bitmap = await createImageBitmap(image);
  try {
    return draw(bitmap, bitmap.width, bitmap.height, false);
  } finally {
    bitmap.close();
  }
}

export function frameOf({ context }: Picture): Frame {
  return context.getImageData(0, 0, context.canvas.width, context.canvas.height);
}
