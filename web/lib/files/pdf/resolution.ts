// How finely to draw a page. Scales are in pixels a point, and a point is 1/72 inch.
import { checkSize } from '../../decoder/frame.ts';
import type { Pdfium } from './pdfium.ts';

/** At 200 dots an inch a module of 0.38 mm has three pixels. Finer ones get a close-up if they need one. */
const DRAWING_SCALE = 200 / 72;
/** An A1 sheet at that scale. */
const MAX_DRAWING_PIXELS = 1 << 25;
/** An A4 sheet at 800 dots an inch. */
export const MAX_PAGE_PIXELS = 1 << 26;
export const MAX_PAGE_SIDE = 32_768;
/** A page that is one small image may have a pixel a module, and is enlarged to this. */
const MIN_SCAN_SIDE = 1200;
/** An image that covers this share of the page sets its resolution. A smaller one can get a close-up. */
const LARGE_IMAGE = 0.1;

/** Of `FPDFPageObj_GetType`. A form here is a group of objects. */
const [TEXT, IMAGE, FORM] = [1, 3, 5];
/** Of `FPDFTextObj_GetTextRenderMode`: the text that character recognition lays over a scan. */
const INVISIBLE = 3;
const MAX_NESTING = 16;

/** The a, b, c and d of a PDF matrix, which take (x, y) to (ax + cy, bx + dy). */
type Matrix = [number, number, number, number];

const product = ([a, b, c, d]: Matrix, [e, f, g, h]: Matrix): Matrix => [
  a * e + b * g,
  a * f + b * h,
  c * e + d * g,
  c * f + d * h,
];

interface Survey {
  /** The finest own scale among the large images, or 0. */
  imageScale: number;
  /** Whether anything shows beside large images. */
  hasDrawing: boolean;
}

function surveyObjects(pdfium: Pdfium, page: number, pageArea: number, name: string): Survey {
  const { api, scratch } = pdfium;
  const survey = { imageScale: 0, hasDrawing: api.FPDFPage_GetAnnotCount(page) > 0 };

  function matrixOf(object: number, outer: Matrix): Matrix {
    api.FPDFPageObj_GetMatrix(object, scratch);
    return product([...new Float32Array(pdfium.heap.buffer, scratch, 4)] as Matrix, outer);
  }

  /** An image fills the unit square of its matrix. */
  function noteImage(object: number, [a, b, c, d]: Matrix): void {
    if (!api.FPDFImageObj_GetImagePixelSize(object, scratch, scratch + 4)) return;
    const [width = 0, height = 0] = new Uint32Array(pdfium.heap.buffer, scratch, 2);
    checkSize(width, height, `An image in ${name}`);
    if (Math.abs(a * d - b * c) < LARGE_IMAGE * pageArea) survey.hasDrawing = true;
    else survey.imageScale = Math.max(survey.imageScale, width / Math.hypot(a, b), height / Math.hypot(c, d));
  }

  function visit(object: number, outer: Matrix, depth: number): void {
    const type = api.FPDFPageObj_GetType(object);
    if (type === IMAGE) noteImage(object, matrixOf(object, outer));
    else if (type === FORM && depth < MAX_NESTING) {
      const [matrix, count] = [matrixOf(object, outer), api.FPDFFormObj_CountObjects(object)];
      for (let index = 0; index < count; index++)
        visit(api.FPDFFormObj_GetObject(object, index), matrix, depth + 1);
    } else survey.hasDrawing ||= type !== TEXT || api.FPDFTextObj_GetTextRenderMode(object) !== INVISIBLE;
  }

  const count = api.FPDFPage_CountObjects(page);
  for (let index = 0; index < count; index++) visit(api.FPDFPage_GetObject(page, index), [1, 0, 0, 1], 0);
  return survey;
}

export interface Resolution {
  scale: number;
  /** Whether drawing it larger could show more. */
  hasFinerDetail: boolean;
}

/** A scan is drawn at its own resolution, and anything else at a fixed one. */
export function chooseResolution(
  pdfium: Pdfium,
  page: number,
  width: number,
  height: number,
  name: string,
): Resolution {
  const [area, longSide] = [width * height, Math.max(width, height)];
  const { imageScale, hasDrawing } = surveyObjects(pdfium, page, area, name);
  const drawingScale = Math.min(DRAWING_SCALE, Math.sqrt(MAX_DRAWING_PIXELS / area));
  const isScan = imageScale > 0 && !hasDrawing;
  const wanted = isScan
    ? imageScale * Math.ceil(MIN_SCAN_SIDE / (imageScale * longSide))
    : Math.max(imageScale, drawingScale);
  const scale = Math.min(wanted, Math.sqrt(MAX_PAGE_PIXELS / area), MAX_PAGE_SIDE / longSide);
  return { scale, hasFinerDetail: !isScan || scale < imageScale };
}
