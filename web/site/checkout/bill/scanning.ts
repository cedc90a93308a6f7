// What a scan does to the bill. A pack becomes a line or a pending scan: no refusal and no question can lose it.
import { explainWrongCheckDigit, hasWrongCheckDigit } from '../catalogue/codes.js';
import { Doubt, TillError } from '../till-error.js';
import { addQuantity, type Bill, markExpired, type Quantity } from './bill.js';
import { type Entered, type Identified, identify, type Offer, offerOf } from './identify.js';
import { addPending } from './pending.js';
import { localDay } from './sale.js';
import { doubtWeightOfPiece, MOST_USUAL_PIECES, type Typing, typedQuantity, typedWeight } from './typed.js';

export interface Scan extends Entered {
  /** How it came, if not from a scanner. A `chosen` product has its code as `rawValue`. */
  source?: 'digits' | 'name' | 'chosen';
  /** What stood before the `*`. */
  multiplier?: string;
  /** The cashier is in a dialog, and would not see a new line. */
  mustWait?: boolean;
}

export type Outcome =
  | { kind: 'added'; offer: Offer; lastDay: string | undefined }
  /** Pending, until the cashier has given a weight or a price. */
  | { kind: 'asking'; id: number; offer: Offer; lastDay: string | undefined }
  /** Pending as one pack, until the cashier has confirmed an unlikely quantity. */
  | { kind: 'doubted'; id: number; message: string }
  | { kind: 'pending'; message: string }
  /** These three stand for no pack, and leave the bill as it was. */
  | { kind: 'no-product' | 'no-such-name' | 'mistyped'; message: string };

export interface LookedUp extends Identified {
  /** Why the code cannot be sold as it is. */
  refusal?: string;
}

export function lookUp(scan: Scan, { catalogue, settings }: Typing): LookedUp {
  const { rawValue: code, source } = scan;
  const plain = { code, needsScaleRule: false, isIgnored: false, lastDay: undefined };
  const chosen = source === 'chosen' && catalogue.withCode(code).find((product) => product.code === code);
  try {
    return chosen ? { ...plain, items: [offerOf(chosen)] } : identify(scan, catalogue, settings);
  } catch (error) {
    if (!(error instanceof TillError)) throw error;
    return { ...plain, items: [], refusal: error.message };
  }
}

export const isPast = (day: string | undefined): day is string =>
  day !== undefined && day < localDay(new Date());

export interface Order {
  /** In packs, or the weight of one. */
  quantity: Quantity;
  lastDay?: string | undefined;
  isSure?: boolean | undefined;
}

/** Adds an offer that needs nothing more. */
export function sell(bill: Bill, offer: Offer, { quantity, lastDay, isSure }: Order): Bill {
  const { needs: _, pieces = 1, ...item } = offer;
  if (!isSure && pieces > MOST_USUAL_PIECES)
    throw new Doubt(`The label counts ${pieces} of “${item.name}”. Is that right?`);
  if (!isSure && typeof quantity !== 'number' && !offer.needs) doubtWeightOfPiece(item, quantity);
  const added = addQuantity(bill, item, typeof quantity === 'number' ? quantity * pieces : quantity);
  return isPast(lastDay) ? markExpired(added, item.code, lastDay) : added;
}

function quantityOf({ multiplier }: Scan, offer: Offer | undefined, typing: Typing): Quantity {
  if (!multiplier) return 1;
  // The dialog that asks for the weight shows this one, and doubts it then.
  if (offer?.needs === 'weight') return typedWeight(multiplier, { ...typing, isSure: true });
  const quantity = typedQuantity(multiplier, typing);
  if (quantity === 0) throw new TillError('A quantity of 0 adds nothing.');
  return quantity;
}

/** A name that finds nothing, or typed digits that fail their check, were mistyped. */
function asNoPack({ rawValue, source }: Scan, { items, code, isIgnored }: LookedUp): Outcome | undefined {
  if (items.length > 0) return undefined;
  if (isIgnored) return { kind: 'no-product', message: 'That code names no product.' };
  if (source === 'name') return { kind: 'no-such-name', message: `No product is called “${rawValue}”.` };
  if (source === 'digits' && hasWrongCheckDigit(code))
    return { kind: 'mistyped', message: explainWrongCheckDigit(code) };
  return undefined;
}

function whyPending({ items: [offer, other], code, refusal }: LookedUp): string {
  if (other) return 'Two products have these digits. Choose on the bill which it is.';
  if (offer) return `${offer.name} was scanned while a dialog was open. It waits on the bill.`;
  return refusal ?? `${code} is not in the catalogue.`;
}

export function takeScan(bill: Bill, scan: Scan, typing: Typing): { bill: Bill; outcome: Outcome } {
  const found = lookUp(scan, typing);
  const noPack = asNoPack(scan, found);
  if (noPack) return { bill, outcome: noPack };

  const { lastDay } = found;
  const offer = found.items.length === 1 ? found.items[0] : undefined;
  let quantity: Quantity = 1;
  let objection: TillError | undefined;
  try {
    quantity = quantityOf(scan, offer, typing);
    if (offer && !offer.needs && !scan.mustWait) {
      const added = sell(bill, offer, { quantity, lastDay, isSure: typing.isSure });
      return { bill: added, outcome: { kind: 'added', offer, lastDay } };
    }
  } catch (error) {
    if (!(error instanceof TillError)) throw error;
    [quantity, objection] = [1, error];
  }

  const { rawValue, gtin, format } = scan;
  const waiting = addPending(bill, {
    name: offer?.name ?? found.code,
    rawValue,
    ...(gtin && { gtin }),
    ...(format && { format }),
    ...(typeof quantity === 'number' ? { count: quantity } : { count: 1, weight: quantity }),
  });
  const id = waiting.latestId as number;
  const message = objection?.message ?? whyPending(found);
  if (objection instanceof Doubt) return { bill: waiting, outcome: { kind: 'doubted', id, message } };
  const isAsked = offer && !objection && !scan.mustWait;
  return {
    bill: waiting,
    outcome: isAsked ? { kind: 'asking', id, offer, lastDay } : { kind: 'pending', message },
  };
}
