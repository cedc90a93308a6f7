import type { InspectedRegion, InspectionFailure, Quad } from '../../decoder/types.ts';

export interface UnreadRegion {
  failure: InspectionFailure;
  message: string;
  cornerPoints: Quad;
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

/** Never quotes the doubtful text, which a reader or a script could take for a result. */
function describe(region: InspectedRegion, failure: InspectionFailure): string {
  const { content, expectedCheck, foundCheck, pixelsPerModule, blur, method } = region;
  const hasCheck = failure === 'check-digit' && expectedCheck !== null && foundCheck !== null;
  const reason = REASONS[failure] + (hasCheck ? `: expected ${expectedCheck}, found ${foundCheck}` : '');
  if (!content || failure === 'guard-pattern') return reason;
  const measured = [`as ${content.format}`, `${pixelsPerModule.toFixed(1)} pixels a module`];
  if (method === 'model-fit') measured.push(`blurred by ${blur.toFixed(1)} modules`);
  return `${reason} (${measured.join(', ')})`;
}

/** The regions that did not read, with those that came nearest first. */
export function unreadRegions(regions: InspectedRegion[]): UnreadRegion[] {
  const order = Object.keys(REASONS);
  return regions
    .flatMap((region) => {
      const { failure, cornerPoints } = region;
      return failure ? [{ failure, message: describe(region, failure), cornerPoints }] : [];
    })
    .sort((a, b) => order.indexOf(b.failure) - order.indexOf(a.failure));
}
