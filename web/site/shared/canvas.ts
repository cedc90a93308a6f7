/** A new canvas whose pixels are cheap to read back. */
export function createCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error(`This browser cannot make a picture of ${width} × ${height} pixels.`);
  return context;
}
