import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { printFloor } from './bench/floor.mjs';
import { warmUp } from './bench/measure.mjs';
import { writePlot } from './bench/plot.mjs';
import { guardbarReader, ZXING_TRIES_OFF, zbarReader, zxingReader } from './bench/readers.mjs';
import { printReads } from './bench/reads.mjs';
import { printScaling } from './bench/scaling.mjs';
import { corpusSets, generatedSets } from './bench/sets.mjs';
import { printStages } from './bench/stages.mjs';
import { printWorstCase } from './bench/worst-case.mjs';
import { currentEngine } from './build/engine.mjs';
import { buildLibrary } from './build/library.mjs';
import { buildNative } from './build/native.mjs';
import { isOnPath, main, root, run } from './run.mjs';

const HELP = `npm run bench -- [corpus folder] [options]

With no folder it uses generated frames. With no option it runs every part but --plot.

  --reads        reads, wrong reads and times for each set, beside the peers
  --stages       the floor and each stage's share of the time (needs Emscripten)
  --worst-case   stream.push on noise, stripes and barcode-like patches
  --scaling      time and memory from 720p to 48 megapixels
  --verdict      wrong reads among simulated profiles, stills and clips (needs Clang and libzint)
  --plot         redraws docs/read-rate-by-blur.svg

These choose --reads when no part is named:

  --sets a,b     only the sets whose names contain one of these
  --no-peers     guardbar alone
  --failures     lists the files that guardbar missed or misread
  --repeat N     times each frame N times and keeps the least (default 1)`;

const PARTS = /** @type {const} */ (['reads', 'stages', 'worst-case', 'scaling', 'verdict', 'plot']);
const SIMULATED = { profiles: 200_000, stills: 20_000, clips: 5_000 };
const flag = /** @type {const} */ ({ type: 'boolean' });

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      reads: flag,
      stages: flag,
      'worst-case': flag,
      scaling: flag,
      verdict: flag,
      plot: flag,
      'no-peers': flag,
      failures: flag,
      help: flag,
      sets: { type: 'string' },
      repeat: { type: 'string' },
    },
  });
  const repeat = Number(values.repeat ?? 1);
  if (!Number.isInteger(repeat) || repeat < 1) throw new Error('--repeat takes a whole number from 1.');
  const parts = new Set(PARTS.filter((part) => values[part]));
  if (Object.keys(values).length === 0) {
    for (const part of /** @type {const} */ (['reads', 'worst-case', 'scaling'])) parts.add(part);
    if (isOnPath('emcmake')) parts.add('stages').add('verdict');
    else console.log('Leaving out --stages and --verdict, which need the compilers from `npm run setup`.');
  }
  if (parts.size === 0) parts.add('reads');

  // npm runs scripts in the project's folder, wherever the user is.
  const all = positionals[0]
    ? corpusSets(path.resolve(process.env.INIT_CWD ?? '', positionals[0]))
    : generatedSets();
  const wanted = values.sets?.split(',') ?? [''];
  const sets = all.filter(({ name }) => wanted.some((part) => name.includes(part)));
  if (sets.length === 0)
    throw new Error(`No set matches. There are: ${all.map(({ name }) => name).join(', ')}.`);
  return { values, parts, sets, repeat };
}

/**
 * The package as users get it, with the given engine.
 * @param {string} engine
 * @returns {Promise<typeof import('guardbar')>}
 */
async function loadLibrary(engine) {
  mkdirSync(path.join(root, 'build'), { recursive: true });
  const folder = mkdtempSync(path.join(root, 'build/bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  await buildLibrary(folder, engine);
  return import(pathToFileURL(path.join(folder, 'node.js')).href);
}

await main(async () => {
  const { values, parts, sets, repeat } = readArguments();
  if (values.help) return console.log(HELP);
  console.log(`${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, Node ${process.version}`);

  const library = await loadLibrary(currentEngine());
  const guardbar = guardbarReader(await library.createDecoder());
  const withPeers = !values['no-peers'] && (parts.has('reads') || parts.has('plot'));
  const peers = withPeers ? [await zxingReader('zxing-wasm'), await zbarReader()] : [];
  const readers = [guardbar, ...peers];
  if (withPeers) readers.splice(2, 0, await zxingReader('zxing-wasm, no try*', ZXING_TRIES_OFF));
  await warmUp(readers);

  if (parts.has('reads')) await printReads(readers, sets, { failures: Boolean(values.failures), repeat });
  if (parts.has('worst-case')) await printWorstCase(guardbar);
  if (parts.has('scaling')) await printScaling(library);
  if (parts.has('plot')) await writePlot([guardbar, ...peers]);
  if (parts.has('stages')) {
    await printFloor();
    await printStages(sets, loadLibrary);
  }
  if (parts.has('verdict')) {
    const simulate = buildNative('release', 'simulate');
    for (const [unit, count] of Object.entries(SIMULATED)) {
      console.log(`\nThe verdict, on simulated ${unit}.`);
      run(simulate, ['--as', unit, '--count', String(count)]);
    }
  }
});
