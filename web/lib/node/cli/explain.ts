import type {
  BarcodeFormat,
  GridFailure,
  InspectedGrid,
  InspectedRegion,
  Inspection,
  InspectionFailure,
  Point,
  Quad,
} from '../../decoder/types.ts';

export interface UnreadRegion {
  failure: InspectionFailure | GridFailure;
  message: string;
  cornerPoints: Quad;
  /** Of a 2D symbol: what it was tried as. */
  format?: BarcodeFormat;
}

/** From the bars least like a code to those most like one. */
const REASONS: Record<InspectionFailure, string> = {
  'guard-pattern': 'no guard pattern of an enabled format',
  'unreadable-character': 'an unreadable character: the code may be damaged or covered',
  parity: 'wrong parity: the L and G patterns are in no order that the standard lists',
  'check-digit': 'wrong check digit',
  'quiet-zone': 'too little blank space beside the bars: this may be part of a longer code',
  'too-little-evidence': 'too little evidence: another number fits nearly as well, or none fits closely',
};

/** Likewise. */
const GRID_REASONS: Record<GridFailure, string> = {
  'finder-pattern': 'no finder pattern of an enabled format',
  'format-information': 'unreadable format information: the modules that give its layout are damaged',
  'error-correction': 'too much damage: more codewords are wrong than it can repair',
  'too-little-evidence': 'too little evidence: so much had to be repaired that the result could be chance',
  encoding: "invalid contents: the codewords are sound, but break the format's rules",
};

export const centreOf = ([first, , opposite]: Quad): Point => ({
  x: (first.x + opposite.x) / 2,
  y: (first.y + opposite.y) / 2,
});

function measurements({ pixelsPerModule, blur, method }: InspectedRegion | InspectedGrid): string {
  const blurred = method === 'model-fit' ? `, blurred by ${blur.toFixed(1)} modules` : '';
  return `${pixelsPerModule.toFixed(1)} pixels a module${blurred}`;
}

/** Never quotes the doubtful text, which a reader or a script could take for a result. */
function describe(region: InspectedRegion, failure: InspectionFailure): string {
  const { content, expectedCheck, foundCheck } = region;
  const hasCheck = failure === 'check-digit' && expectedCheck !== null && foundCheck !== null;
  const reason = REASONS[failure] + (hasCheck ? `: expected ${expectedCheck}, found ${foundCheck}` : '');
  if (!content || failure === 'guard-pattern') return reason;
  return `${reason} (as ${content.format}, ${measurements(region)})`;
}

function unreadBars(region: InspectedRegion): UnreadRegion[] {
  const { failure, cornerPoints } = region;
  return failure ? [{ failure, message: describe(region, failure), cornerPoints }] : [];
}

function unreadGrid(grid: InspectedGrid): UnreadRegion[] {
  const { failure, cornerPoints, format, method } = grid;
  if (!failure) return [];
  const message = GRID_REASONS[failure] + (method ? ` (${measurements(grid)})` : '');
  return [{ failure, message, cornerPoints, format }];
}

/** From 0 to 1: how far through its family's tests a region came. */
function nearness({ failure, format }: UnreadRegion): number {
  const order = Object.keys(format ? GRID_REASONS : REASONS);
  return order.indexOf(failure) / (order.length - 1);
}

/** The regions that did not read, with those that came nearest first. */
export function unreadRegions({ barcodes, regions, grids }: Inspection): UnreadRegion[] {
  // The rows of a 2D code pass for bars, and bars for the edge of a 2D code.
  const isPartOfRead = (region: UnreadRegion) => {
    const { x, y } = centreOf(region.cornerPoints);
    return barcodes.some(
      ({ bytes, boundingBox: box }) =>
        (bytes || region.format) && x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height,
    );
  };
  return [...regions.flatMap(unreadBars), ...grids.flatMap(unreadGrid)]
    .filter((region) => !isPartOfRead(region))
    .sort((a, b) => nearness(b) - nearness(a));
}
