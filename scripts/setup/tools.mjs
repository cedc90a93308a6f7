import { spawnSync } from 'node:child_process';
import { devNull } from 'node:os';
import { isOnPath, run } from '../run.mjs';

/**
 * @param {string[]} flags
 * @param {string} [source]
 */
function compiles(flags, source = '') {
  return spawnSync('clang++', ['-x', 'c++', '-', '-o', devNull, ...flags], { input: source }).status === 0;
}

const FUZZ_TARGET = 'extern "C" int LLVMFuzzerTestOneInput(const char*, unsigned long) { return 0; }';

/** @type {(name: string, ...commands: string[]) => { name: string, isPresent(): boolean }} */
const program = (name, ...commands) => ({ name, isPresent: () => commands.every(isOnPath) });

/** What the tests need beside Node, and the Debian packages that hold it. */
const TOOLS = {
  cmake: { ...program('CMake and Ninja', 'cmake', 'ninja'), debian: ['cmake', 'ninja-build'] },
  emscripten: { ...program('Emscripten', 'emcmake'), debian: ['emscripten'] },
  clang: {
    name: 'Clang with its sanitizers and libFuzzer',
    isPresent: () => compiles(['-fsanitize=address,undefined,fuzzer'], FUZZ_TARGET),
    debian: ['clang', 'libclang-rt-dev'],
  },
  gcc: { ...program('GCC and pkg-config', 'g++', 'pkg-config'), debian: ['g++', 'pkg-config'] },
  catch2: {
    name: 'Catch2 2',
    isPresent: () => compiles(['-E', '-include', 'catch2/catch.hpp']),
    debian: ['catch2'],
  },
  zint: { name: 'libzint', isPresent: () => compiles(['-E', '-include', 'zint.h']), debian: ['libzint-dev'] },
  format: { ...program('clang-format', 'clang-format'), debian: ['clang-format'] },
  tidy: { ...program('clang-tidy', 'clang-tidy'), debian: ['clang-tidy'] },
  ffmpeg: { ...program('ffmpeg', 'ffmpeg'), debian: ['ffmpeg'] },
  git: { ...program('Git', 'git'), debian: ['git'] },
  php: {
    name: 'PHP with SQLite',
    isPresent: () => spawnSync('php', ['--ri', 'pdo_sqlite']).status === 0,
    debian: ['php-cli', 'php-sqlite3'],
  },
  chromium: { ...program('Chromium', 'chromium'), debian: ['chromium', 'fonts-dejavu-core'] },
  heif: { ...program('heif-enc', 'heif-enc'), debian: ['libheif-examples'] },
  firefox: { ...program('Firefox', 'firefox-esr'), debian: ['firefox-esr'] },
  webkit: {
    ...program('WebKitWebDriver and Xvfb', 'WebKitWebDriver', 'xvfb-run', 'xauth'),
    debian: ['webkit2gtk-driver', 'xvfb', 'xauth'],
  },
};

/** @typedef {keyof typeof TOOLS} Tool */

/** Only a corpus with footage needs ffmpeg, and what reads the footage asks for it. */
const USUAL_TOOLS = /** @type {Tool[]} */ (Object.keys(TOOLS)).filter((tool) => tool !== 'ffmpeg');

/** @param {string[]} args */
function aptGet(args) {
  const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-o', 'Acquire::Retries=3', ...args];
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo'];
  const [first, ...rest] = [...asRoot, 'env', ...command];
  run(first, rest, { quiet: true });
}

/**
 * Installs whichever of the tools are missing where there is apt, and elsewhere names them.
 * @param {Tool[]} [wanted]
 */
export function installTools(wanted = USUAL_TOOLS) {
  let missing = [...new Set(wanted)].map((tool) => TOOLS[tool]).filter((tool) => !tool.isPresent());
  if (missing.length > 0 && isOnPath('apt-get')) {
    const packages = missing.flatMap((tool) => tool.debian);
    console.log(`Installing with apt: ${packages.join(' ')}`);
    aptGet(['update']);
    aptGet(['install', '--yes', '--no-install-recommends', ...packages]);
    missing = missing.filter((tool) => !tool.isPresent());
  }
  if (missing.length === 0) return;
  const list = missing.map(({ name, debian }) => `  ${name} (on Debian: ${debian.join(' ')})`);
  throw new Error(`Install these, put them on the PATH, and try again:\n${list.join('\n')}`);
}
