// The simulator draws its films and scores them, and the wasm is the stream that it plays them to.
import { buildNative } from '../build/native.mjs';
import { Pipe } from './pipe.mjs';

/**
 * As the simulator reads them.
 * @param {readonly import('guardbar').Barcode[]} barcodes
 */
function spell(barcodes) {
  const fields = barcodes.map(({ rawValue, id, cornerPoints }) => {
    const [x, y] = /** @type {const} */ (['x', 'y']).map(
      (axis) => cornerPoints.reduce((total, corner) => total + corner[axis], 0) / cornerPoints.length,
    );
    return `x${Buffer.from(rawValue, 'latin1').toString('hex')} ${id} ${x} ${y}`;
  });
  return `${barcodes.length} ${fields.join(' ')}\n`;
}

/**
 * Plays the simulator's films to a stream with every format on, and prints their scores.
 * @param {typeof import('guardbar')} library
 * @param {{ only: string | undefined, failures: boolean }} options
 */
export async function printMoving(library, { only = '', failures }) {
  const options = ['--only', only, ...(failures ? ['--misses'] : [])];
  const decoder = await library.createDecoder({ formats: ['all'] });
  const pipe = new Pipe(buildNative('release', 'simulate'), ['--as', 'films', '--piped', ...options]);
  console.log('\nSimulated films, each with each format. The slowest read is in frames.');
  let stream = decoder.stream();
  for (let line = await pipe.line(); line !== undefined; line = await pipe.line()) {
    if (!line.startsWith('frame ')) {
      console.log(line);
      continue;
    }
    const [width, height, timeMs, countsCopies] = line.split(' ').slice(1).map(Number);
    if (timeMs === 0) {
      stream.dispose();
      stream = decoder.stream({ countCopies: countsCopies === 1 });
    }
    const events = stream.push({ data: await pipe.bytes(width * height), width, height }, timeMs);
    pipe.child.stdin.write(spell(events) + spell(stream.visible));
  }
  decoder.dispose();
}
