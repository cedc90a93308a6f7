import type { Frame } from '../decoder/types.ts';
import { hasGrayPlane, isPackedColor } from './pixel-formats.ts';

/** Whoever receives a `VideoFrame` must close it. */
export type Picture = VideoFrame | Frame;

/** The video's current frame, where the browser gives one whose pixels can be used as they are. */
export function takeVideoFrame(video: HTMLVideoElement): VideoFrame | undefined {
  let frame: VideoFrame;
  try {
    frame = new VideoFrame(video, { timestamp: 0 });
  } catch {
    return undefined; // Safari before 16.4 and Firefox before 130 have no VideoFrame.
  }
  // Chrome before 138 and Safari turn a phone's picture upright without saying so in the
  // frame. Its size gives that away, and the canvas draws it as the preview shows it.
  const upright = frame.displayWidth === video.videoWidth;
  if (upright && (hasGrayPlane(frame.format) || isPackedColor(frame.format))) return frame;
  frame.close();
  return undefined;
}

/** Takes the video's current frame, in the camera's own pixels. */
export class Capture {
  readonly #video: HTMLVideoElement;
  #method: 'auto' | 'canvas';
  #context: CanvasRenderingContext2D | undefined;

  constructor(video: HTMLVideoElement, method: 'auto' | 'canvas' = 'auto') {
    this.#video = video;
    this.#method = method;
  }

  /** For a browser whose `VideoFrame`s turn out not to give up their pixels. */
  fallBackToCanvas(): void {
    this.#method = 'canvas';
  }

  take(): Picture {
    return (this.#method === 'auto' && takeVideoFrame(this.#video)) || this.#draw();
  }

  /** RGBA: the decoder turns it gray with SIMD, away from the main thread. */
  #draw(): Frame {
    const { videoWidth: width, videoHeight: height } = this.#video;
    this.#context ??= document
      .createElement('canvas')
      .getContext('2d', { alpha: false, willReadFrequently: true }) as CanvasRenderingContext2D;
    const { canvas } = this.#context;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.#context.drawImage(this.#video, 0, 0, width, height);
    return { data: this.#context.getImageData(0, 0, width, height).data, width, height };
  }
}
