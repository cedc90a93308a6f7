import { outOfMemory } from '../../decoder/frame.ts';
import type { Box, Frame } from '../../decoder/types.ts';
import { GuardbarError } from '../../errors.ts';
import { brokenImage } from '../../still/file-header.ts';
import { otherViewsOfFrame } from '../../still/other-views.ts';
import { stillOfFrame } from '../../still/shared-engine.ts';
import type { Look, Page } from '../reader/document.ts';
import type { FileAccess } from './file-access.ts';
import { finePlaces } from './fine-detail.ts';
import type { Pdfium } from './pdfium.ts';
import { chooseResolution, MAX_PAGE_PIXELS, MAX_PAGE_SIDE } from './resolution.ts';

export interface Handles {
  pdfium: Pdfium;
  access: FileAccess;
  name: string;
  document: number;
  /** The form filler, or 0. */
  form: number;
}

/** Each with the number that `FPDFBitmap_CreateEx` knows it by. */
const GRAY = { format: 1, bytes: 1 };
const RGBA = { format: 4, bytes: 4 };
/** Flags of `FPDF_RenderPageBitmap`. The second puts red first, where PDFium would put blue. */
const [WITH_ANNOTATIONS, RED_FIRST] = [0x01, 0x10];
const WHITE = 0xffffffff;

/** A page's colours are surveyed at this size, to tell whether gray could hide a code. */
const COLOUR_SURVEY_PIXELS = 1 << 20;
const MAX_COLOUR_PIXELS = 1 << 24;

/** A large place, such as a sheet of labels that nearly touch, gets less. */
const CLOSE_UP_ZOOM = 4;
const MAX_CLOSE_UP_PIXELS = 1 << 25;
/** In pixels of the first look: a quiet zone, and the parts of a code that are not fine. */
const CLOSE_UP_MARGIN = 48;
/** For all of a page's close-ups together, so that a page of fine hatching costs a bounded time. */
const CLOSE_UP_PIXELS = 1 << 26;

function checkPageSize(width: number, height: number, name: string): void {
  if (!(width > 0 && height > 0)) throw brokenImage(name, 'PDF');
  // A pixel for each point is the least at which a poster's code still reads.
  if (width * height <= MAX_PAGE_PIXELS && Math.max(width, height) <= MAX_PAGE_SIDE) return;
  const size = `${Math.round(width)} × ${Math.round(height)} points`;
  const limit = `The limit is the area of 8192 × 8192, and ${MAX_PAGE_SIDE} a side: scale it down.`;
  throw new GuardbarError('image-too-large', `${name} has a page of ${size}. ${limit}`);
}

class PdfPage implements Page {
  /** As it is shown: cropped, and turned by its rotation. */
  readonly width: number;
  readonly height: number;
  readonly #handles: Handles;
  readonly #page: number;
  readonly #scale: number;
  readonly #hasFinerDetail: boolean;

  constructor(handles: Handles, page: number) {
    const { pdfium, name } = handles;
    this.#handles = handles;
    this.#page = page;
    this.width = pdfium.api.FPDF_GetPageWidthF(page);
    this.height = pdfium.api.FPDF_GetPageHeightF(page);
    checkPageSize(this.width, this.height, name);
    const { scale, hasFinerDetail } = chooseResolution(pdfium, page, this.width, this.height, name);
    this.#scale = scale;
    this.#hasFinerDetail = hasFinerDetail;
  }

  async look(): Promise<Look> {
    const gray = this.#render(GRAY, this.#scale);
    const still = { ...stillOfFrame(gray), otherViews: () => this.#otherViews() };
    return { still, scale: this.#scale, x: 0, y: 0 };
  }

  *closeUps(look: Look, read: Box[]): Iterable<Look> {
    if (!this.#hasFinerDetail) return;
    const inPixels = read.map((box) => scaled(box, look.scale));
    let pixelsLeft = CLOSE_UP_PIXELS;
    for (const place of finePlaces(look.still.frame as Frame, inPixels)) {
      const area = grown(place, CLOSE_UP_MARGIN);
      const room = Math.min(pixelsLeft, MAX_CLOSE_UP_PIXELS) / (area.width * area.height);
      const zoom = Math.floor(
        Math.min(CLOSE_UP_ZOOM, Math.sqrt(room), MAX_PAGE_SIDE / Math.max(area.width, area.height)),
      );
      if (zoom < 2) continue;
      const [part, scale] = [scaled(area, zoom), zoom * look.scale];
      pixelsLeft -= part.width * part.height;
      yield {
        still: stillOfFrame(this.#render(GRAY, scale, part)),
        scale,
        x: part.x / scale,
        y: part.y / scale,
      };
    }
  }

  async draw(maxPixels: number) {
    const scale = this.#scaleWithin(maxPixels);
    const { data, width, height } = this.#render(RGBA, scale);
    return { data: new Uint8ClampedArray(data.buffer), width, height, scale };
  }

  close(): void {
    closePage(this.#handles, this.#page);
  }

  #scaleWithin(maxPixels: number): number {
    return Math.min(this.#scale, Math.sqrt(maxPixels / (this.width * this.height)));
  }

  /** Most pages have no code and no colour, so only one whose small picture has other views is drawn in full. */
  #otherViews(): Iterable<Frame> {
    const [any] = otherViewsOfFrame(this.#render(RGBA, this.#scaleWithin(COLOUR_SURVEY_PIXELS)));
    const fits = this.#scaleWithin(MAX_COLOUR_PIXELS) === this.#scale;
    return any && fits ? otherViewsOfFrame(this.#render(RGBA, this.#scale)) : [];
  }

  /** `part` is in the pixels of the whole page at this scale, and is white where it reaches past the page. */
  #render({ format, bytes }: typeof GRAY, scale: number, part?: Box) {
    const { pdfium, form, access } = this.#handles;
    const { api } = pdfium;
    const [across, down] = [Math.round(this.width * scale) || 1, Math.round(this.height * scale) || 1];
    const { x, y, width, height } = part ?? { x: 0, y: 0, width: across, height: down };
    return pdfium.guard(() => {
      const length = bytes * width * height;
      const pixels = pdfium.allocate(length);
      const bitmap = api.FPDFBitmap_CreateEx(width, height, format, pixels, bytes * width);
      if (!bitmap) throw outOfMemory();
      api.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
      const flags = WITH_ANNOTATIONS | (bytes === RGBA.bytes ? RED_FIRST : 0);
      api.FPDF_RenderPageBitmap(bitmap, this.#page, -x, -y, across, down, 0, flags);
      if (form) api.FPDF_FFLDraw(form, bitmap, this.#page, -x, -y, across, down, 0, flags);
      const data = pdfium.heap.slice(pixels, pixels + length);
      api.FPDFBitmap_Destroy(bitmap);
      pdfium.free(pixels);
      access.check();
      return { data, width, height };
    });
  }
}

const scaled = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x * by,
  y: y * by,
  width: width * by,
  height: height * by,
});

const grown = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

function closePage({ pdfium, form }: Handles, page: number): void {
  pdfium.tidy(() => {
    if (form) pdfium.api.FORM_OnBeforeClosePage(page, form);
    pdfium.api.FPDF_ClosePage(page);
  });
}

/** Call it inside `pdfium.guard`. */
export function openPage(handles: Handles, index: number): Page {
  const { pdfium, access, document, form, name } = handles;
  const page = pdfium.api.FPDF_LoadPage(document, index);
  access.check();
  if (!page) throw brokenImage(name, 'PDF');
  if (form) pdfium.api.FORM_OnAfterLoadPage(page, form);
  try {
    return new PdfPage(handles, page);
  } catch (error) {
    if (error instanceof GuardbarError) closePage(handles, page);
    throw error;
  }
}
