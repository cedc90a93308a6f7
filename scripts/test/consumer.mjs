import { rmSync } from 'node:fs';
import path from 'node:path';
import { root, run } from '../run.mjs';

const folder = path.join(root, 'build/cmake/consumer');
const prefix = path.join(folder, 'prefix');

const EAN = '4006381333931, 0 bytes\n';
const EAN_AND_QR = `${EAN}guardbar, 8 bytes\n`;
const FIRST_RELEASE = `4006381333931
04006381333931 ]E0 + upright
59 widths, check 1
no image
1 event, 1 visible
`;

/**
 * Builds with GCC, since every other stage has Clang, and with warnings as errors.
 * @param {string} name
 * @param {string} source
 * @param {string[]} settings
 */
function build(name, source, settings) {
  const out = path.join(folder, name);
  const tools = ['-G', 'Ninja', '-DCMAKE_CXX_COMPILER=g++', '-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror'];
  run('cmake', ['-S', source, '-B', out, ...tools, ...settings], { quiet: true });
  run('cmake', ['--build', out], { quiet: true });
  return out;
}

/**
 * @param {string} what
 * @param {string} program
 * @param {string} expected
 */
function expectOutput(what, program, expected) {
  const output = run(program, [], { quiet: true });
  if (output !== expected)
    throw new Error(`${what}: expected\n${expected}but the program printed\n${output}`);
  console.log(`${what}: ok`);
}

function installed() {
  rmSync(prefix, { recursive: true, force: true });
  const library = build('library', root, ['-DCMAKE_INSTALL_LIBDIR=lib']);
  run('cmake', ['--install', library, '--prefix', prefix], { quiet: true });

  const found = build('found', 'tests/consumer', [`-DCMAKE_PREFIX_PATH=${prefix}`]);
  expectOutput('find_package', path.join(found, 'every_format'), EAN_AND_QR);

  const env = { PKG_CONFIG_PATH: path.join(prefix, 'lib/pkgconfig') };
  const printed = run('pkg-config', ['--cflags', '--libs', 'guardbar'], { quiet: true, env });
  // A space in a path comes escaped.
  const flags = (printed.match(/(\\.|\S)+/g) ?? []).map((flag) => flag.replace(/\\(.)/g, '$1'));
  const program = path.join(folder, 'by_pkg_config');
  run('g++', ['-std=c++20', 'tests/consumer/every_format.cpp', ...flags, '-o', program], { quiet: true });
  expectOutput('pkg-config', program, EAN_AND_QR);

  const released = path.join(folder, 'first_release');
  const source = ['-Isrc/include', 'tests/consumer/first_release.cpp'];
  run('g++', ['-std=c++20', ...source, ...flags, '-o', released], { quiet: true });
  expectOutput('A program of the first release', released, FIRST_RELEASE);
}

function asSubdirectory() {
  const out = build('subdirectory', 'tests/consumer', [
    `-DGUARDBAR_SOURCE=${root}`,
    '-DGUARDBAR_MATRIX=OFF',
    '-DGUARDBAR_PRECOMPILE=ON',
  ]);
  expectOutput('add_subdirectory', path.join(out, 'first_release'), FIRST_RELEASE);
  expectOutput('GUARDBAR_MATRIX=OFF', path.join(out, 'every_format'), EAN);
}

/** Builds and runs the programs of tests/consumer, in each way that a C++ project can take the library. */
export function consumer() {
  asSubdirectory();
  installed();
}
