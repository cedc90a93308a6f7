// SVG through resvg, which has no script engine, no files and no network. A browser's own renderer would need the
// page's thread and a content security policy that allows blob: images.
import type * as resvg from '@resvg/resvg-wasm';
import { GuardbarError } from '../../errors.ts';
import { brokenImage } from '../../still/file-header.ts';
import { stillOfFrame } from '../../still/shared-engine.ts';
import type { PagePicture } from '../types.ts';
import { type Document, type FileBytes, loadedOnce } from './document.ts';

export type ResvgLibrary = Pick<typeof resvg, 'initWasm' | 'Resvg'> & { module: WebAssembly.Module };

/** Its tree takes some twenty times as much. */
const MAX_BYTES = 32 << 20;
const PIXELS_PER_INCH = 96;
/** About 300 dots an inch, for a label or a page that has a true size. */
const MIN_SCALE = 3;
/** Generators often count in modules, or give a size that is too small for them. */
const MIN_LONG_SIDE = 1600;
const MAX_SIDE = 16_384;
const MAX_PIXELS = 1 << 24;
/** In pixels. Generators often leave the quiet zone to the page that shows the code. */
const MARGIN = 160;

const library = loadedOnce<ResvgLibrary>();

function scaleFor(width: number, height: number, maxPixels: number): number {
  const longSide = Math.max(width, height);
  // At a whole number, modules that lie on the drawing's own grid meet with no gray seam between them.
  const wanted = Math.max(MIN_SCALE, Math.ceil(MIN_LONG_SIDE / longSide));
  const most = Math.min(MAX_SIDE / longSide, Math.sqrt(Math.min(maxPixels, MAX_PIXELS) / (width * height)));
  return Math.min(wanted, most >= 1 ? Math.floor(most) : most);
}

/** resvg's colours are multiplied by their alpha. Gives plain RGBA, inside a transparent margin. */
function straightened(pixels: Uint8Array, width: number, height: number, margin: number) {
  const size = { width: width + 2 * margin, height: height + 2 * margin };
  const data = new Uint8ClampedArray(4 * size.width * size.height);
  for (let y = 0; y < height; y++) {
    data.set(pixels.subarray(4 * y * width, 4 * (y + 1) * width), 4 * ((y + margin) * size.width + margin));
  }
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3] as number;
    if (alpha === 0 || alpha === 255) continue;
    for (let channel = at; channel < at + 3; channel++)
      data[channel] = ((data[channel] as number) * 255) / alpha;
  }
  return { data, ...size };
}

export async function openSvg(file: FileBytes, load: () => Promise<ResvgLibrary>): Promise<Document> {
  const { name, size } = file;
  if (size > MAX_BYTES) {
    throw new GuardbarError(
      'image-too-large',
      `${name} is over the limit of 32 MB for an SVG. Use a PNG or a PDF.`,
    );
  }
  const { Resvg } = await library(async () => {
    const loaded = await load();
    await loaded.initWasm(loaded.module);
    return loaded;
  });
  const bytes = await file.slice(0, size);

  function withTree<Result>(scale: number, use: (tree: InstanceType<typeof Resvg>) => Result): Result {
    try {
      const options = { dpi: PIXELS_PER_INCH, font: { loadSystemFonts: false } };
      const tree = new Resvg(bytes, { ...options, fitTo: { mode: 'zoom', value: scale } });
      const result = use(tree);
      tree.free();
      return result;
    } catch (cause) {
      // A trap leaves the library in no known state, so it is passed on, and the pool ends this reader.
      throw cause instanceof WebAssembly.RuntimeError ? cause : brokenImage(name, 'SVG', cause);
    }
  }

  const { width, height } = withTree(1, (tree) => ({ width: tree.width, height: tree.height }));

  function draw(maxPixels: number, margin: number): PagePicture {
    const scale = scaleFor(width, height, maxPixels);
    return withTree(scale, (tree) => {
      const image = tree.render();
      const picture = straightened(image.pixels, image.width, image.height, margin);
      image.free();
      return { ...picture, scale };
    });
  }

  const look = async () => {
    const { scale, ...frame } = draw(MAX_PIXELS, MARGIN);
    return { still: stillOfFrame(frame), scale, x: -MARGIN / scale, y: -MARGIN / scale };
  };
  const page = { width, height, look, draw: async (maxPixels: number) => draw(maxPixels, 0), close() {} };
  return { pageCount: 1, page: async () => page, close() {} };
}
