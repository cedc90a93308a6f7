const CHANNELS = 4;
const GAMMA = 2.2;

function gaussianKernel(sigma: number): number[] {
  const radius = Math.ceil(3 * sigma);
  const weights = Array.from({ length: 2 * radius + 1 }, (_, i) =>
    Math.exp(-((i - radius) ** 2) / (2 * sigma ** 2)),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** Blurs along the rows and transposes, so that two calls blur both ways and restore the layout. */
function blurRowsAndTranspose(plane: Float32Array, width: number, kernel: number[]): Float32Array {
  const height = plane.length / width;
  const radius = (kernel.length - 1) / 2;
  const blurred = new Float32Array(plane.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let sum = 0;
      for (let tap = 0; tap < kernel.length; tap++) {
        const from = Math.min(width - 1, Math.max(0, x + tap - radius));
        sum += (kernel[tap] ?? 0) * (plane[y * width + from] ?? 0);
      }
      blurred[x * height + y] = sum;
    }
  }
  return blurred;
}

/**
 * Blurs in linear light, as a lens does, by `sigma` pixels.
 * The canvas's own `filter` would not do: Safari has none, and elsewhere it blurs gamma-encoded values.
 */
export function defocus({ data, width, height }: ImageData, sigma: number): void {
  const kernel = gaussianKernel(sigma);
  const toLinear = Float32Array.from({ length: 256 }, (_, level) => (level / 255) ** GAMMA);
  const plane = new Float32Array(width * height);
  for (let channel = 0; channel < 3; channel++) {
    for (let i = 0; i < plane.length; i++) plane[i] = toLinear[data[i * CHANNELS + channel] ?? 0] ?? 0;
    const blurred = blurRowsAndTranspose(blurRowsAndTranspose(plane, width, kernel), height, kernel);
    for (let i = 0; i < plane.length; i++)
      data[i * CHANNELS + channel] = 255 * (blurred[i] ?? 0) ** (1 / GAMMA);
  }
}
