// npm run soak [-- --short] [--frames N] [--restarts N]
// Runs the built library: the one in dist/, or in the folder that GUARDBAR_DIST names.
import { parseArgs } from 'node:util';
import { main } from './run.mjs';
import { soakCamera } from './soak/camera.mjs';
import { soakStream } from './soak/stream.mjs';

/** @typedef {{ what: string, found: string | number, holds: boolean }} Check */

/**
 * @param {string} flag
 * @param {string} text
 */
function count(flag, text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${flag} must be a whole number above 0, not "${text}".`);
  return Number(text);
}

/**
 * @param {string} title
 * @param {() => Promise<Check[]>} soak
 */
async function report(title, soak) {
  console.log(title);
  for (const { what, found, holds } of await soak()) {
    console.log(`  ${holds ? 'ok    ' : 'FAILED'} ${what}: ${found}`);
    if (!holds) process.exitCode = 1;
  }
}

await main(async () => {
  const { values } = parseArgs({
    options: { short: { type: 'boolean' }, frames: { type: 'string' }, restarts: { type: 'string' } },
  });
  const frames = count('frames', values.frames ?? (values.short ? '2000' : '100000'));
  const restarts = count('restarts', values.restarts ?? (values.short ? '12' : '200'));
  await report(`${frames} frames of 1280x720 through one stream with every format, in Node`, () =>
    soakStream(frames),
  );
  await report(`${restarts} camera starts and stops, in Chromium`, () => soakCamera(restarts));
});
