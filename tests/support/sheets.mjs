import { renderFrame } from './frames.mjs';

/**
 * Symbols in rows and columns, each in the middle of its cell.
 * @param {import('./frames.mjs').PlacedSymbol[]} symbols
 * @param {import('./frames.mjs').Scene & { width: number, height: number, columns: number }} sheet
 */
export function renderSheet(symbols, { columns, ...scene }) {
  const rows = Math.ceil(symbols.length / columns);
  const placed = symbols.map((symbol, index) => ({
    ...symbol,
    x: (((index % columns) + 0.5) * scene.width) / columns,
    y: ((Math.floor(index / columns) + 0.5) * scene.height) / rows,
  }));
  return renderFrame({ ...scene, symbols: placed });
}
