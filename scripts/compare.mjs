import { appendFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import sharp from 'sharp';
import { loadLibrary } from './bench/library.mjs';
import { currentEngine } from './build/engine.mjs';
import { frameOf, imageOf } from './compare/camera.mjs';
import { groupMisses } from './compare/groups.mjs';
import { flawlessFile, scene } from './compare/scenes.mjs';
import { KINDS } from './compare/symbols.mjs';
import { openJudges, RETRIALS } from './compare/trial.mjs';
import { main, root } from './run.mjs';

/** @typedef {import('./compare/trial.mjs').Verdict} Verdict */

const HELP = `npm run compare -- [options]

Draws seeded scenes, and gives them to guardbar and zxing-wasm. Those that only zxing-wasm read are saved in
build/compare, as a corpus with a set for each group of like misses.

  --count N             pictures (default 1000)
  --seed N              of the first (default 1)
  --flawless            files as encoders save them, in place of scenes: each must read, so there is no peer
  --kinds a,b           only these: ${Object.keys(KINDS).join(', ')}
  --backgrounds FOLDER  photos with no code in them, to lay the labels on
  --again               also tries each picture that reads in one of these ways: ${RETRIALS.join(', ')}`;

const OUT = path.join(root, 'build/compare');

function readArguments() {
  const [text, flag] = /** @type {const} */ ([{ type: 'string' }, { type: 'boolean' }]);
  const { values } = parseArgs({
    options: {
      count: text,
      seed: text,
      kinds: text,
      backgrounds: text,
      flawless: flag,
      again: flag,
      help: flag,
    },
  });
  const [count, first] = [Number(values.count ?? 1000), Number(values.seed ?? 1)];
  if (![count, first].every((each) => Number.isInteger(each) && each > 0)) {
    throw new Error('--count and --seed take a whole number from 1.');
  }
  const kinds = values.kinds?.split(',');
  const unknown = kinds?.find((kind) => !Object.hasOwn(KINDS, kind));
  if (unknown !== undefined) throw new Error(`"${unknown}" is none of ${Object.keys(KINDS).join(', ')}.`);
  return { values, count, first, kinds };
}

/** @param {string | undefined} name */
async function loadBackgrounds(name) {
  if (name === undefined) return [];
  // npm runs scripts in the project's folder, wherever the user is.
  const folder = path.resolve(process.env.INIT_CWD ?? '', name);
  const files = readdirSync(folder).filter((file) => /\.(jpe?g|png|webp)$/i.test(file));
  if (files.length === 0) throw new Error(`${folder} has no JPEG, PNG or WebP file.`);
  return Promise.all(files.sort().map((file) => frameOf(sharp(path.join(folder, file)).removeAlpha())));
}

/** @type {(set: string, seed: number, picture: import('./compare/scenes.mjs').Picture) => Promise<void>} */
async function save(set, seed, { frame, label, also, traits }) {
  const folder = path.join(OUT, set.toLowerCase().replace(/[^a-z\d.]+/g, '-'));
  const file = `${seed}.png`;
  mkdirSync(folder, { recursive: true });
  await imageOf(frame).toColourspace('b-w').toFile(path.join(folder, file));
  appendFileSync(
    path.join(folder, 'truth.jsonl'),
    `${JSON.stringify({ file, expect: [label], also, traits })}\n`,
  );
}

/** @type {(part: number, whole: number) => string} */
const shareOf = (part, whole) => `${part} of ${whole} (${((100 * part) / Math.max(whole, 1)).toFixed(2)}%)`;

await main(async () => {
  const { values, count, first, kinds } = readArguments();
  if (values.help) return console.log(HELP);
  const choices = { kinds, backgrounds: await loadBackgrounds(values.backgrounds) };
  /** @param {number} seed */
  const draw = (seed) => (values.flawless ? flawlessFile : scene)(seed, choices);
  const judges = await openJudges(await loadLibrary(currentEngine()));
  rmSync(OUT, { recursive: true, force: true });

  /** @type {(import('./compare/groups.mjs').Outcome & { seed: number, ours: Verdict, peer: Verdict })[]} */
  const outcomes = [];
  const retrials = new Map(RETRIALS.map((way) => [way, { tried: 0, lost: 0 }]));
  for (let seed = first; seed < first + count; seed++) {
    const picture = await draw(seed);
    const ours = await judges.ours(picture);
    const peer = values.flawless ? { isRead: true, wrong: [] } : await judges.peer(picture);
    if (values.again && ours.isRead) {
      const [way, tally] = [...retrials][seed % retrials.size];
      const { isRead, wrong } = await judges.again(picture, way, seed);
      ours.wrong.push(...wrong);
      tally.tried++;
      tally.lost += Number(!isRead);
      if (!isRead) await save(`not ${way}`, seed, picture);
    }
    for (const { format, text } of ours.wrong)
      console.log(`Seed ${seed}: wrong ${format} ${JSON.stringify(text)}`);
    if (ours.wrong.length > 0) await save('wrong', seed, picture);
    outcomes.push({ seed, ours, peer, traits: picture.traits, isMissed: peer.isRead && !ours.isRead });
  }

  /** @type {(title: string, counts: (outcome: (typeof outcomes)[number]) => boolean) => void} */
  const print = (title, counts) =>
    console.log(title.padEnd(24), shareOf(outcomes.filter(counts).length, count));
  print('guardbar reads', ({ ours }) => ours.isRead);
  print('guardbar misreads', ({ ours }) => ours.wrong.length > 0);
  if (!values.flawless) {
    print('zxing-wasm reads', ({ peer }) => peer.isRead);
    print('zxing-wasm misreads', ({ peer }) => peer.wrong.length > 0);
    print('guardbar alone reads', ({ ours, peer }) => ours.isRead && !peer.isRead);
    print('zxing-wasm alone reads', ({ isMissed }) => isMissed);
  }
  for (const [way, { tried, lost }] of values.again ? retrials : []) {
    console.log(`Lost when ${way}`.padEnd(24), shareOf(lost, tried));
  }
  for (const { name, misses, among } of groupMisses(outcomes)) {
    console.log(`\n${name}: ${misses.length} of ${among}\n  ${misses.map(({ seed }) => seed).join(' ')}`);
    for (const { seed } of misses) await save(name, seed, await draw(seed));
  }
});
