import sharp from 'sharp';
import { toImage, toPng } from './files.mjs';
import { renderBarcode } from './frames.mjs';

export const FILE_TEXT = '5901234123457';
/** Off centre on both axes, so that a picture that is turned or flipped shows it elsewhere. */
export const FILE_CENTRE = { x: 220, y: 130 };

const upright = () => renderBarcode({ text: FILE_TEXT, ...FILE_CENTRE });
const coloured = async () => sharp(await toImage(upright()).toColourspace('srgb').png().toBuffer());

/** One level everywhere, with the bars in the alpha channel alone. */
function onTransparency(ink = 0) {
  const { data, width, height } = upright();
  const rgba = new Uint8Array(data.length * 4).fill(ink);
  for (const [index, level] of data.entries()) rgba[4 * index + 3] = level < 128 ? 255 : 0;
  return toImage({ data: rgba, width, height });
}

/**
 * The picture in two inks.
 * @param {number[]} bars Red, green and blue.
 * @param {number[]} ground
 */
export function inInks(bars, ground, { data, width, height } = upright()) {
  const rgba = new Uint8Array(data.length * 4).fill(255);
  for (const [index, level] of data.entries()) rgba.set(level < 128 ? bars : ground, 4 * index);
  return { data: rgba, width, height };
}

/**
 * The pixels as a camera held that way would store them: turned back, and for some then mirrored.
 * @param {number} orientation EXIF's, from 1 to 8.
 */
async function withOrientation(orientation) {
  const turn = [0, 0, 180, 180, 90, 270, 270, 90][orientation - 1];
  const isMirrored = [2, 4, 5, 7].includes(orientation);
  const turned = await toImage(upright()).rotate(turn).png().toBuffer();
  return sharp(turned).flop(isMirrored).withMetadata({ orientation }).jpeg({ quality: 90 }).toBuffer();
}

/**
 * Files that all show one code at one place.
 * @type {Record<string, () => Promise<Buffer>>}
 */
export const AWKWARD_FILES = {
  'gray.png': () => toImage(upright()).toColourspace('b-w').png().toBuffer(),
  'transparent.png': () => onTransparency().png().toBuffer(),
  'transparent-gray.png': () => onTransparency().toColourspace('b-w').png().toBuffer(),
  'transparent-palette.png': () => onTransparency().png({ palette: true }).toBuffer(),
  'transparent-sixteen-bit.png': () => onTransparency().toColourspace('rgb16').png().toBuffer(),
  'sixteen-bit.png': () => toImage(upright()).toColourspace('grey16').png().toBuffer(),
  'one-bit.png': () => toImage(upright()).threshold(128).png({ palette: true, colours: 2 }).toBuffer(),
  'interlaced.png': () => toImage(upright()).png({ progressive: true }).toBuffer(),
  'blue-on-yellow.png': async () => (await coloured()).linear([1, 1, -0.5], [0, 0, 160]).png().toBuffer(),
  'white-on-transparent.png': () => onTransparency(255).png().toBuffer(),
  'white-on-transparent-gray.png': () => onTransparency(255).toColourspace('b-w').png().toBuffer(),
  // Browsers and Node turn colour gray by different weights, so each has inks that it cannot tell apart.
  'green-on-red.png': () =>
    toImage(inInks([0, 130, 0], [254, 0, 0]))
      .png()
      .toBuffer(),
  'green-on-red.jpg': () =>
    toImage(inInks([0, 148, 0], [255, 0, 0]))
      .jpeg()
      .toBuffer(),
  'olive-on-blue.png': () =>
    toImage(inInks([120, 140, 20], [120, 101, 220]))
      .png()
      .toBuffer(),
  'lossless.webp': () => toImage(upright()).webp({ lossless: true }).toBuffer(),
  'white-on-transparent.webp': () => onTransparency(255).webp().toBuffer(),
  'photo.avif': () => toImage(upright()).avif({ effort: 0 }).toBuffer(),
  'palette.gif': () => toImage(upright()).gif({ effort: 1 }).toBuffer(),
  'progressive.jpg': () => toImage(upright()).jpeg({ progressive: true }).toBuffer(),
  'cmyk.jpg': async () => (await coloured()).toColourspace('cmyk').jpeg().toBuffer(),
  'wide-gamut.jpg': async () => (await coloured()).withIccProfile('p3').jpeg().toBuffer(),
  'heavily-compressed.jpg': () => toImage(upright()).jpeg({ quality: 15 }).toBuffer(),
  'trailing-data.jpg': async () =>
    Buffer.concat([await toImage(upright()).jpeg().toBuffer(), Buffer.alloc(999, 7)]),
  'really-a-png.jpg': () => toPng(upright()),
  ...Object.fromEntries([2, 3, 4, 5, 6, 7, 8].map((n) => [`orientation-${n}.jpg`, () => withOrientation(n)])),
};

/** @param {Promise<Buffer>} file */
const firstHalf = (file) => file.then((bytes) => bytes.subarray(0, bytes.length >> 1));
/** @param {string} text */
const bytesOf = async (text) => Buffer.from(text, 'latin1');

/**
 * A small file whose header declares a size that it has no pixels for.
 * @param {'png' | 'jpeg'} type
 * @param {number} width
 * @param {number} height
 */
export async function declaringSize(type, width, height) {
  const bytes = await toImage(upright())[type]().toBuffer();
  if (type === 'png') {
    bytes.writeUInt32BE(width, 16);
    bytes.writeUInt32BE(height, 20);
  } else {
    const frameHeader = bytes.indexOf(Buffer.from([0xff, 0xc0]));
    bytes.writeUInt16BE(height, frameHeader + 5);
    bytes.writeUInt16BE(width, frameHeader + 7);
  }
  return bytes;
}

/**
 * Files that Node and browsers alike refuse, with the error's code and what its message says after the name.
 * @type {[name: string, code: string, says: string, make: () => Promise<Buffer>][]}
 */
export const REFUSED_FILES = [
  ['empty.png', 'broken-image', 'is empty', () => bytesOf('')],
  ['signature.png', 'broken-image', 'is a damaged or incomplete PNG', () => bytesOf('\x89PNG\r\n\x1a\n')],
  [
    'header.jpg',
    'broken-image',
    'is a damaged or incomplete JPEG',
    () => bytesOf('\xff\xd8\xff\xe0\0\x10JFIF\0'),
  ],
  ['half.png', 'broken-image', 'is a damaged or incomplete PNG', () => firstHalf(toPng(upright()))],
  ['phone.heic', 'unsupported-image', 'is a HEIC file', () => bytesOf('\0\0\0\x18ftypheic\0\0\0\0mif1heic')],
  ['heic.jpg', 'unsupported-image', 'is a HEIC file', () => bytesOf('\0\0\0\x18ftypmif1\0\0\0\0mif1heic')],
  ['invoice.pdf', 'unsupported-image', 'is a PDF file', () => bytesOf('%PDF-1.7\n')],
  ['not-found.png', 'unsupported-image', 'is an HTML file', () => bytesOf('\n<!DOCTYPE html><p>404')],
  ['notes.txt', 'unsupported-image', 'is not an image', () => bytesOf('milk, eggs')],
  ['vast.png', 'image-too-large', 'is 100000 × 90000 pixels', () => declaringSize('png', 100_000, 90_000)],
  ['vast.jpg', 'image-too-large', 'is 20000 × 15000 pixels', () => declaringSize('jpeg', 20_000, 15_000)],
  ['long.png', 'image-too-large', 'is 65536 × 1 pixels', () => declaringSize('png', 65_536, 1)],
];
