import { onEachFrame } from '../camera/frames.ts';
import type { Scanner } from '../camera/scanner.ts';
import { svg } from './dom.ts';

/** Drawn over the video, and cropped as it is, so that it can use the video's pixels. */
export class Outline {
  readonly #path = svg('path', { part: 'outline' });
  readonly root = svg('svg', { preserveAspectRatio: 'xMidYMid slice' }, this.#path);

  follow(scanner: Scanner, video: HTMLVideoElement, signal: AbortSignal): void {
    onEachFrame(video, signal, () => {
      const quads = scanner.visible.map(
        ({ cornerPoints }) => `M${cornerPoints.map(({ x, y }) => `${x} ${y}`)}z`,
      );
      if (quads.length) this.root.setAttribute('viewBox', `0 0 ${video.videoWidth} ${video.videoHeight}`);
      this.#draw(quads.join(''));
    });
    signal.addEventListener('abort', () => this.#draw(''));
  }

  #draw(shape: string): void {
    if (this.#path.getAttribute('d') !== shape) this.#path.setAttribute('d', shape);
  }
}
