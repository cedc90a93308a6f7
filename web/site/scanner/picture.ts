import { drawPage, type PagePicture } from 'guardbar/files';
import { createCanvas } from '../shared/canvas.js';
import { type Entry, openOptions, type Source, sourceOfCanvas } from './entries.js';

/** Drawn by a worker, and only when someone wants to see it, so that a long list holds no pixels. */
export async function pictureOf({ source, page }: Entry, maxPixels?: number): Promise<PagePicture> {
  return drawPage(await source.file, { ...openOptions(source), page, maxPixels });
}

/** What the camera shows now. Every scan keeps one, so those are JPEGs, at a tenth of the size of a PNG. */
export function sourceOfVideo(video: HTMLVideoElement, type: 'image/jpeg' | 'image/png'): Source {
  const context = createCanvas(video.videoWidth || 1, video.videoHeight || 1);
  context.drawImage(video, 0, 0);
  return Object.assign(sourceOfCanvas('Camera', context.canvas, type), { time: new Date() });
}
