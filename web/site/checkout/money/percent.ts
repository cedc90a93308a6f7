import { TillError } from '../till-error.js';
import { type MinorUnits, scaleHalfUp } from './currency.js';

/** In thousandths of a per cent, which holds every tax rate exactly: 8.875% is 8875. */
export type Rate = number;

export const RATE_DECIMALS = 3;
export const HUNDRED_PERCENT: Rate = 100_000;

export const percentOf = (amount: MinorUnits, rate: Rate): MinorUnits =>
  scaleHalfUp(amount, rate, HUNDRED_PERCENT);

/** Reads "20", "5,5 %" or "%18", from 0 to 100. */
export function parsePercent(text: string): Rate | undefined {
  const bare = text.normalize('NFKC').replace(/^\s*%|%\s*$/, '');
  const match = /^(\d{1,3})(?:[.,](\d{1,3})0*)?$/.exec(bare.trim());
  if (!match) return undefined;
  const rate = Number(match[1] + (match[2] ?? '').padEnd(RATE_DECIMALS, '0'));
  return rate <= HUNDRED_PERCENT ? rate : undefined;
}

export function parseTypedPercent(text: string): Rate {
  const rate = parsePercent(text);
  if (rate === undefined) throw new TillError(`“${text.trim()}” is not a percentage from 0 to 100.`);
  return rate;
}

const numberFormat = new Intl.NumberFormat(undefined, { numberingSystem: 'latn' });

/** "5.5", with the user's decimal mark. */
export const percentText = (rate: Rate): string => numberFormat.format(rate / 10 ** RATE_DECIMALS);
export const formatPercent = (rate: Rate): string => `${percentText(rate)}%`;
