// HEIC through libheif, which is LGPL: it stays a package and a file of its own, that users install and can replace.
import { checkSize, outOfMemory } from '../../decoder/frame.ts';
import type { Frame } from '../../decoder/types.ts';
import { GuardbarError } from '../../errors.ts';
import { brokenImage } from '../../still/file-header.ts';
import { stillOfFrame } from '../../still/shared-engine.ts';
import { type Document, type FileBytes, loadedOnce, shrunk, wholePicture } from './document.ts';

/** An object in libheif's heap or, if it has a `code`, an error. */
type Outcome = { code?: unknown; message?: string };
type Plane = { id: unknown; width: number; height: number; stride: number; data: Uint8Array };

/** The part of libheif-js that is used here. */
interface Libheif {
  heif_error_code: Record<'heif_error_Ok' | 'heif_error_Memory_allocation_error', unknown>;
  heif_colorspace: { heif_colorspace_RGB: unknown };
  heif_chroma: { heif_chroma_interleaved_RGBA: unknown };
  heif_context_alloc(): object;
  heif_context_read_from_memory(context: object, bytes: Uint8Array): Outcome;
  heif_js_context_get_primary_image_handle(context: object): Outcome;
  heif_image_handle_get_width(handle: object): number;
  heif_image_handle_get_height(handle: object): number;
  heif_js_decode_image2(
    handle: object,
    colorspace: unknown,
    chroma: unknown,
  ): Outcome & { channels: [Plane] };
}

export type LibheifFactory = (settings: { printErr(): void }) => Libheif | Promise<Libheif>;

/** Made out here: a function made beside a photo's pixels would keep them alive for the next instance. */
const QUIET = { printErr() {} };

const factory = loadedOnce<LibheifFactory>();
/**
 * Each photo gets an instance of its own, whose heap of some 100 MB goes with it. The next is made while the
 * last is alive, so that the engine shares their compiled code and does not warm it up again.
 */
let next: Libheif | undefined;

/** The file is a row of boxes, each of which starts with its length. libheif leaves missing tiles black. */
function isCut(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at + 16 <= bytes.length; ) {
    // A length of 1 means that a longer number follows the type, and 0 that the box reaches the end.
    const length = view.getUint32(at) === 1 ? Number(view.getBigUint64(at + 8)) : view.getUint32(at);
    if (length === 0) break;
    // Some phones append data that is no box.
    if (at + length > bytes.length)
      return /^(meta|mdat)$/.test(String.fromCharCode(...bytes.subarray(at + 4, at + 8)));
    at += length;
  }
  return false;
}

/** Closes the gaps between the rows in place, since a copy of a photo's RGBA is large. */
function packed({ data, width, height, stride }: Plane): Frame {
  const row = 4 * width;
  for (let y = 1; stride !== row && y < height; y++) data.copyWithin(y * row, y * stride, y * stride + row);
  return { data: data.subarray(0, row * height), width, height };
}

/** The primary picture, upright. Its pixels lie in the instance's heap, in which nothing needs to be freed. */
function decode(heif: Libheif, bytes: Uint8Array, name: string): Frame {
  const checked = <Result extends Outcome>(result: Result): Result => {
    if (!result.code || result.code === heif.heif_error_code.heif_error_Ok) return result;
    if (result.code === heif.heif_error_code.heif_error_Memory_allocation_error)
      throw outOfMemory(result.message);
    throw brokenImage(name, 'HEIC', result.message);
  };
  const context = heif.heif_context_alloc();
  checked(heif.heif_context_read_from_memory(context, bytes));
  const handle = checked(heif.heif_js_context_get_primary_image_handle(context));
  checkSize(heif.heif_image_handle_get_width(handle), heif.heif_image_handle_get_height(handle), name);
  const [rgb, rgba] = [
    heif.heif_colorspace.heif_colorspace_RGB,
    heif.heif_chroma.heif_chroma_interleaved_RGBA,
  ];
  return packed(checked(heif.heif_js_decode_image2(handle, rgb, rgba)).channels[0]);
}

export async function openHeic(
  file: FileBytes,
  load: () => Promise<LibheifFactory>,
  advice: string,
): Promise<Document> {
  const { name } = file;
  const create = await factory(load).catch((cause: unknown) => {
    throw new GuardbarError(
      'unsupported-image',
      `${name} is a HEIC file, which needs libheif here. ${advice}`,
      { cause },
    );
  });
  const bytes = await file.slice(0, file.size);
  if (isCut(bytes)) throw brokenImage(name, 'HEIC');
  const heif = next ?? (await create({ ...QUIET }));
  next = await create({ ...QUIET });
  const frame = decode(heif, bytes, name);
  return {
    pageCount: 1,
    page: async () => ({
      width: frame.width,
      height: frame.height,
      look: async () => wholePicture(stillOfFrame(frame)),
      draw: async (maxPixels) => shrunk(frame, maxPixels),
      close() {},
    }),
    close() {},
  };
}
