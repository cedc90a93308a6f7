import type { PackedOptions } from '../../decoder/options.ts';
import { boundsOf } from '../../decoder/results.ts';
import type { Barcode, Box, Frame, Quad } from '../../decoder/types.ts';
import type { WasmSource } from '../../installation.ts';
import { decodeStill } from '../../still/shared-engine.ts';
import type { PageReading, ReadRequest } from '../protocol.ts';
import type { Look, Page } from './document.ts';

/** Says which parts of a frame look like a code and did not read, and why. */
export type Explain = (frame: Frame, options: object) => Promise<{ cornerPoints: Quad }[]>;

/** In pixels. Bars that reach this near to the side of a close-up may go on beyond it. */
const CLOSE_UP_BORDER = 24;

function onPage<Item extends { cornerPoints: Quad }>(item: Item, { scale, x, y }: Look): Item {
  if (scale === 1 && x === 0 && y === 0) return item;
  const cornerPoints = item.cornerPoints.map((point) => ({
    x: x + point.x / scale,
    y: y + point.y / scale,
  })) as Quad;
  return { ...item, cornerPoints, ...('boundingBox' in item && { boundingBox: boundsOf(cornerPoints) }) };
}

/** Whether the centre of `inner` lies in `outer`. */
export function isCentredIn(inner: Box, outer: Box): boolean {
  const [x, y] = [inner.x + inner.width / 2 - outer.x, inner.y + inner.height / 2 - outer.y];
  return x >= 0 && x <= outer.width && y >= 0 && y <= outer.height;
}

/** The decoder takes a picture's side for a blank, so a code that a close-up cuts could pass for a shorter one. */
function isClearOfSides({ boundingBox: box }: Barcode, { width, height }: Frame): boolean {
  return Math.min(box.x, box.y, width - box.x - box.width, height - box.y - box.height) > CLOSE_UP_BORDER;
}

async function findCodes(
  page: Page,
  look: Look,
  options: PackedOptions,
  wasmUrl?: WasmSource,
): Promise<Barcode[]> {
  const barcodes = (await decodeStill(look.still, options, wasmUrl)).map((barcode) => onPage(barcode, look));
  const places = barcodes.map(({ boundingBox }) => boundingBox);
  for (const closeUp of page.closeUps?.(look, places) ?? []) {
    const whole = (await decodeStill(closeUp.still, options, wasmUrl))
      .filter((barcode) => isClearOfSides(barcode, closeUp.still.frame as Frame))
      .map((barcode) => onPage(barcode, closeUp));
    const isKnown = ({ boundingBox }: Barcode) =>
      barcodes.some((known) => isCentredIn(boundingBox, known.boundingBox));
    barcodes.push(...whole.filter((barcode) => !isKnown(barcode)));
  }
  return barcodes;
}

/** Every code on a page, with positions in the page's units. */
export async function readPage(
  page: Page,
  { options, region, otherFormats, explain: explainOptions }: ReadRequest,
  wasmUrl: WasmSource | undefined,
  explain: Explain | undefined,
): Promise<PageReading> {
  const look = await page.look();
  const { x, y, width, height } = region ?? { x: 0, y: 0, width: 1, height: 1 };
  const area = {
    x: x * page.width,
    y: y * page.height,
    width: width * page.width,
    height: height * page.height,
  };
  const find = async (wanted: PackedOptions) =>
    (await findCodes(page, look, wanted, wasmUrl)).filter(
      ({ boundingBox }) => !region || isCentredIn(boundingBox, area),
    );

  const barcodes = await find(options);
  const reading: PageReading = { barcodes };
  if (otherFormats && barcodes.length === 0) reading.otherFormat = (await find(otherFormats))[0]?.format;
  if (explain && explainOptions && look.still.frame) {
    // What gray or a coarse look did not read, another view may have.
    const isRead = (quad: Quad) =>
      barcodes.some(({ boundingBox }) => isCentredIn(boundsOf(quad), boundingBox));
    reading.unread = (await explain(look.still.frame, { ...explainOptions, wasmUrl }))
      .map((unread) => onPage(unread, look))
      .filter(({ cornerPoints }) => !isRead(cornerPoints));
  }
  return reading;
}
