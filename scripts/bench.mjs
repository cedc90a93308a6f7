import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { printFloor } from './bench/floor.mjs';
import { footageIn } from './bench/footage.mjs';
import { HELD_CLIPS } from './bench/held-scenes.mjs';
import { loadLibrary } from './bench/library.mjs';
import { LineUp } from './bench/line-up.mjs';
import { printMoving } from './bench/moving.mjs';
import { writeMovingPicture } from './bench/moving-picture.mjs';
import { writePlots } from './bench/plot.mjs';
import { printReads } from './bench/reads.mjs';
import { printScaling } from './bench/scaling.mjs';
import { corpusSets, generatedSets } from './bench/sets.mjs';
import { printStages } from './bench/stages.mjs';
import { printStreams, steadyClip } from './bench/streams.mjs';
import { printWorstCase } from './bench/worst-case.mjs';
import { currentEngine } from './build/engine.mjs';
import { buildNative } from './build/native.mjs';
import { isOnPath, main, run } from './run.mjs';
import { installTools } from './setup/tools.mjs';

const HELP = `npm run bench -- [corpus folder...] [options]

With no folder it uses generated frames. With no option it runs every part but --plot and --picture.

  --reads        reads, wrong reads and times for each set, beside the peers
  --streams      events and times of stream.push: held codes, a desk, and a corpus's footage and crowds
  --moving       events, ids and outlines in simulated crowds, pans and swaps (needs Clang and libzint)
  --stages       the floor and each stage's share of the time (needs Emscripten)
  --worst-case   stream.push on noise, checkerboards, look-alikes and 500 codes
  --scaling      time and memory from 720p to 48 megapixels, and from 1 code to 500
  --verdict      wrong reads among simulated bars, labels and 2D codes (needs Clang and libzint)
  --plot         redraws the plots of read rate against blur, in docs
  --picture      redraws the README's moving picture
  --films text   for --moving: only the films whose plot and format contain it, such as "pan EAN-13"

These choose --reads when no part is named:

  --sets a,b     only the sets and clips whose names contain one of these
  --formats a,b  formats or groups, for every reader (default: linear; all for a set of 2D codes)
  --as-clips     also pushes each still into a stream, for a second
  --no-peers     guardbar alone
  --failures     lists the files that guardbar missed or misread, and the faults in films
  --repeat N     times each frame N times and keeps the least (default 1)`;

const PARTS = /** @type {const} */ ([
  'reads',
  'streams',
  'moving',
  'stages',
  'worst-case',
  'scaling',
  'verdict',
  'plot',
  'picture',
]);
/** The simulator's runs, by their arguments. */
const SIMULATED = {
  '--as profiles': 200_000,
  '--as stills': 20_000,
  '--as clips': 5_000,
  '--as labels': 2_000,
  '--2d': 10_000,
  '--2d --as clips': 1_000,
  '--as pages': 100,
};
const flag = /** @type {const} */ ({ type: 'boolean' });

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      reads: flag,
      streams: flag,
      moving: flag,
      stages: flag,
      'worst-case': flag,
      scaling: flag,
      verdict: flag,
      plot: flag,
      picture: flag,
      'no-peers': flag,
      'as-clips': flag,
      failures: flag,
      help: flag,
      films: { type: 'string' },
      sets: { type: 'string' },
      formats: { type: 'string' },
      repeat: { type: 'string' },
    },
  });
  const repeat = Number(values.repeat ?? 1);
  if (!Number.isInteger(repeat) || repeat < 1) throw new Error('--repeat takes a whole number from 1.');
  const parts = new Set(PARTS.filter((part) => values[part]));
  if (Object.keys(values).length === 0) {
    for (const part of /** @type {const} */ (['reads', 'streams', 'worst-case', 'scaling'])) parts.add(part);
    if (isOnPath('emcmake')) parts.add('moving').add('stages').add('verdict');
    else
      console.log(
        'Leaving out --moving, --stages and --verdict, which need the compilers from `npm run setup`.',
      );
  }
  if (values.films) parts.add('moving');
  if (parts.size === 0) parts.add('reads');

  // npm runs scripts in the project's folder, wherever the user is.
  const folders = positionals.map((folder) => path.resolve(process.env.INIT_CWD ?? '', folder));
  const all = folders.length > 0 ? folders.flatMap(corpusSets) : generatedSets();
  const wanted = values.sets?.split(',') ?? [''];
  /** @param {{ name: string }} each */
  const isWanted = ({ name }) => wanted.some((part) => name.includes(part));
  const sets = all.filter(isWanted);
  const crowds = all.filter(({ name }) => name.endsWith('-crowds')).flatMap(({ samples }) => samples);
  const allClips = [
    ...HELD_CLIPS,
    ...folders.flatMap(footageIn),
    ...crowds.map((crowd) => steadyClip(crowd)),
  ];
  const clips = parts.has('streams') ? allClips.filter(isWanted) : [];
  if (sets.length + clips.length === 0) {
    const names = [...all, ...(parts.has('streams') ? allClips : [])].map(({ name }) => name);
    throw new Error(`No set matches. There are: ${names.join(', ')}.`);
  }
  // `createDecoder` checks the names.
  const formats = /** @type {import('./bench/sets.mjs').Formats | undefined} */ (values.formats?.split(','));
  return { values, parts, sets, clips, formats, repeat };
}

await main(async () => {
  const { values, parts, sets, clips, formats, repeat } = readArguments();
  if (values.help) return console.log(HELP);
  console.log(`${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, Node ${process.version}`);

  const library = await loadLibrary(currentEngine());
  const withPeers = !values['no-peers'];

  if (parts.has('reads')) {
    const lineUp = new LineUp(library, { formats, withPeers, withClips: Boolean(values['as-clips']) });
    await printReads(lineUp, sets, { failures: Boolean(values.failures), repeat });
  }
  if (clips.length > 0) {
    if (clips.some(({ name }) => name.startsWith('footage/'))) installTools(['ffmpeg']);
    const readers = await new LineUp(library, { withPeers }).readers(formats ?? ['all']);
    await printStreams(readers.slice(0, 2), clips);
  }
  if (parts.has('moving'))
    await printMoving(library, { only: values.films, failures: Boolean(values.failures) });
  if (parts.has('worst-case')) await printWorstCase(library, formats ? [formats] : [['linear'], ['all']]);
  if (parts.has('scaling')) await printScaling(library, formats ?? ['all']);
  if (parts.has('plot')) await writePlots(new LineUp(library, { withPeers }));
  if (parts.has('picture')) await writeMovingPicture(library);
  if (parts.has('stages')) {
    await printFloor();
    await printStages(sets, formats, loadLibrary);
  }
  if (parts.has('verdict')) {
    const simulate = buildNative('release', 'simulate');
    for (const [options, count] of Object.entries(SIMULATED)) {
      console.log(`\nsimulate ${options}`);
      run(simulate, [...options.split(' '), '--count', String(count)]);
    }
  }
});
