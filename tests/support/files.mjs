import { closeSync, openSync, writeSync } from 'node:fs';
import sharp from 'sharp';

/**
 * A gray or RGBA frame as a sharp image, to be saved in any format.
 * @param {{ data: Uint8Array | Uint8ClampedArray, width: number, height: number }} frame
 */
export function toImage({ data, width, height }) {
  const channels = data.length === width * height ? 1 : 4;
  return sharp(data, { raw: { width, height, channels } });
}

/** @param {Parameters<typeof toImage>[0]} frame */
export function toPng(frame) {
  return toImage(frame).png().toBuffer();
}

/**
 * Writes a clip that Chromium plays as a camera, in a loop. The frames must be of one even size.
 * @param {string} file
 * @param {import('./frames.mjs').GrayFrame[]} frames
 * @param {number} [framesPerSecond]
 */
export function writeY4m(file, frames, framesPerSecond = 30) {
  const { width, height } = frames[0];
  const neutralChroma = new Uint8Array((width * height) / 2).fill(128);
  const descriptor = openSync(file, 'w');
  writeSync(descriptor, `YUV4MPEG2 W${width} H${height} F${framesPerSecond}:1 Ip A1:1 C420jpeg\n`);
  for (const frame of frames) {
    writeSync(descriptor, 'FRAME\n');
    // A camera's luma runs from 16 to 235.
    writeSync(
      descriptor,
      frame.data.map((level) => 16.5 + (level * 219) / 255),
    );
    writeSync(descriptor, neutralChroma);
  }
  closeSync(descriptor);
}
