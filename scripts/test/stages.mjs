import path from 'node:path';
import { corpusFolders } from '../../tests/support/corpus.mjs';
import { footageIn } from '../bench/footage.mjs';
import {
  buildEngine,
  committedEngine,
  compiledEngine,
  currentEngine,
  isEngineCurrent,
} from '../build/engine.mjs';
import { buildNative } from '../build/native.mjs';
import { run, runPackage } from '../run.mjs';
import { consumer } from './consumer.mjs';
import { lint } from './lint.mjs';
import { tidy } from './tidy.mjs';

/**
 * @typedef {object} Stage
 * @property {string} about
 * @property {import('../setup/tools.mjs').Tool[]} tools
 * @property {boolean} [isNative] Runs in turn with the other native stages, and shares nothing with the rest.
 * @property {() => unknown} run
 */

/** @type {Stage['tools']} */
const NATIVE_TOOLS = ['cmake', 'clang', 'catch2', 'zint'];

async function engine() {
  const linked = path.join(buildEngine(compiledEngine), 'bindings');
  // It needs the npm packages, which a new machine gets only after this file has loaded.
  const { checkShrunk } = await import('./shrunk.mjs');
  await checkShrunk(linked, compiledEngine);
  if (!isEngineCurrent(committedEngine)) {
    throw new Error('web/engine was compiled from other sources. Run `npm run build:engine`, and commit it.');
  }
  console.log('The engine compiles, and web/engine was made from the same sources.');
}

/** The engine that the engine stage compiled, or else one made from the same sources. */
function testedEngine() {
  return { GUARDBAR_ENGINE: isEngineCurrent(compiledEngine) ? compiledEngine : currentEngine() };
}

/**
 * @param {string} project
 * @param {Record<string, string>} [env]
 */
function vitest(project, env) {
  const reporters = ['--reporter=default', '--reporter=./scripts/test/failure-reporter.mjs'];
  const args = ['run', '--config', 'tests/vitest.config.ts', '--project', project, ...reporters];
  runPackage('vitest/vitest.mjs', args, { env });
}

function browser() {
  const env = { ...testedEngine(), GUARDBAR_DIST: 'build/dist' };
  run(process.execPath, ['scripts/build.mjs', '--out', env.GUARDBAR_DIST, '--no-types'], { env });
  vitest('browser', env);
}

/** @type {Record<string, Stage>} */
export const STAGES = {
  lint: {
    about: 'Biome, tsc, clang-format, the direction of includes and the lock file',
    tools: ['format'],
    run: lint,
  },
  engine: {
    about: 'compiles the wasm from source, and checks that web/engine is current',
    tools: ['cmake', 'emscripten'],
    run: engine,
  },
  lib: {
    about: 'the package in Node, on the real wasm',
    tools: corpusFolders.flatMap(footageIn).length > 0 ? ['ffmpeg'] : [],
    run: () => vitest('lib', testedEngine()),
  },
  checkout: { about: "the checkout's logic", tools: [], run: () => vitest('checkout') },
  browser: {
    about: 'the package and the site in Chromium, Firefox and WebKit',
    tools: ['chromium', 'firefox', 'webkit'],
    run: browser,
  },
  package: {
    about: 'the packed package, installed in each way that users install it',
    tools: ['chromium', 'git', 'php'],
    // On web/engine as it is committed, since that is what users get.
    run: () => vitest('package'),
  },
  core: {
    about: 'the C++ in Catch2, under ASan and UBSan',
    tools: NATIVE_TOOLS,
    isNative: true,
    run: () => run(buildNative('checked', 'core_tests'), []),
  },
  fuzz: {
    about: 'a short seeded run of each fuzzer',
    tools: NATIVE_TOOLS,
    isNative: true,
    run: () => run(process.execPath, ['scripts/fuzz.mjs']),
  },
  consumer: {
    about: "users' C++ programs, built with GCC against the installed library and the source",
    tools: ['cmake', 'gcc'],
    isNative: true,
    run: consumer,
  },
  tidy: { about: 'clang-tidy', tools: [...NATIVE_TOOLS, 'tidy', 'emscripten'], isNative: true, run: tidy },
};
