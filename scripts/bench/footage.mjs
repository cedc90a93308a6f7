// Real video in a corpus's `footage` folder, which ffmpeg decodes frame by frame.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { Pipe } from './pipe.mjs';

/** @type {(format: string, rows: [text: string, firstFrame: number, copies?: number][]) => import('./streams.mjs').TimedLabel[]} */
const labels = (format, rows) =>
  rows.flatMap(([text, firstFrame, copies = 1]) => Array(copies).fill({ format, text, firstFrame }));

/** What each clip shows, model-labelled, and the frame in which the last release first read each text. */
const CLIPS = {
  'qrcode.mp4': labels('qr_code', [
    ['https://www.facebook.com/Lethmik/', 0],
    ['https://www.instagram.com/lethmik/', 0],
    ['http://www.facebook.com/LangersJuice', 1],
    ['{"lastNode":"OAK5","cids":{"pkey":"171227103636638907587520201AZ"}}', 163],
    ['Version 1 QR', 277],
    ['Version 2 QR Code Test Image', 332],
    [Array(15).fill('ABC 123456789').join(' '), 368],
    ['http://www.lonelyplanet.com/', 385],
  ]),
  'microqr.mp4': labels('micro_qr_code', [
    ['RPI + BoofCV', 0],
    ['LOTS OF', 4],
    ['COPIES', 14, 18],
    ['1', 35],
  ]),
};

/** @param {string} file */
async function* framesOf(file) {
  const output = ['-f', 'image2pipe', '-c:v', 'pgm', '-pix_fmt', 'gray', '-'];
  const pipe = new Pipe('ffmpeg', ['-v', 'error', '-nostdin', '-threads', '1', '-i', file, ...output]);
  // Each is a PGM: a line with its mark, one with its size, one with its white, and the pixels.
  while (await pipe.line()) {
    const [width, height] = String(await pipe.line())
      .split(' ')
      .map(Number);
    await pipe.line();
    yield { data: await pipe.bytes(width * height), width, height };
  }
}

/**
 * @param {string} corpus
 * @returns {import('./streams.mjs').Clip[]}
 */
export function footageIn(corpus) {
  return Object.entries(CLIPS).flatMap(([name, expect]) => {
    const file = path.join(corpus, 'footage', name);
    return existsSync(file) ? [{ name: `footage/${name}`, expect, frames: () => framesOf(file) }] : [];
  });
}
