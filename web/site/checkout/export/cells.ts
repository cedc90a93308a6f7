import type { CellObject, Row, Sheet } from 'write-excel-file/universal';
import type { Sale } from '../bill/sale.js';
import { type Currency, decimalText, type MinorUnits } from '../money/currency.js';

/** The Text format keeps every digit of a code, and keeps "=1+1" from becoming a formula even when it is edited. */
export function text(value: string): CellObject {
  // Excel reads _x0041_ as "A" unless its first underscore is itself written so.
  return { type: String, format: '@', value: value.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_') };
}

export function decimal(units: number, decimals: number): CellObject {
  const format = decimals > 0 ? `#,##0.${'0'.repeat(decimals)}` : '#,##0';
  return { type: Number, format, value: Number(decimalText(units, decimals)) };
}

export const money = (amount: MinorUnits, { decimals }: Currency): CellObject => decimal(amount, decimals);

export const whole = (value: number): CellObject => ({ type: Number, format: '0', value });

/** A spreadsheet's dates have no time zone, and the writer takes them as UTC. */
export const moment = ({ day, time }: Sale): CellObject => ({
  type: Date,
  format: 'yyyy-mm-dd hh:mm',
  align: 'left',
  value: new Date(`${day}T${time}Z`),
});

export const date = (day: string): CellObject => ({
  type: Date,
  format: 'yyyy-mm-dd',
  align: 'left',
  value: new Date(`${day}T00:00Z`),
});

export const gap = (cells: number): Row => Array.from({ length: cells }, () => null);

export const bold = (cell: CellObject): CellObject => ({ ...cell, fontWeight: 'bold' });

export interface Column {
  heading: string;
  /** In characters. */
  width: number;
  isNumber?: boolean;
}

export const moneyColumns = (...names: string[]): Column[] =>
  names.map((heading) => ({ heading, width: 14, isNumber: true }));

const headings = (columns: readonly Column[]): CellObject[] =>
  columns.map(({ heading, isNumber }) => ({
    ...bold(text(heading)),
    align: isNumber ? 'right' : 'left',
    backgroundColor: '#E8ECEA',
  }));

export function table(name: string, columns: Column[], rows: Row[]): Sheet<Blob> {
  const widths = columns.map(({ width }) => ({ width }));
  return { sheet: name, data: [headings(columns), ...rows], columns: widths, stickyRowsCount: 1 };
}
