import path from 'node:path';
import { root, run } from '../run.mjs';

const SANITIZED = ['-DCMAKE_BUILD_TYPE=None', '-DCMAKE_CXX_FLAGS=-O1 -g1', '-DGUARDBAR_SANITIZE=ON'];

const BUILDS = {
  // One build for both, so that the core is compiled under the sanitizers once.
  checked: [...SANITIZED, '-DGUARDBAR_TESTS=ON', '-DGUARDBAR_FUZZ=ON', '-DGUARDBAR_SIMULATE=ON'],
  release: ['-DCMAKE_BUILD_TYPE=Release', '-DGUARDBAR_SIMULATE=ON'],
};

/**
 * Builds one program, and returns its path.
 * @param {keyof typeof BUILDS} name
 * @param {string} target
 */
export function buildNative(name, target) {
  const folder = path.join(root, 'build/cmake', name);
  const tools = ['-G', 'Ninja', '-DCMAKE_CXX_COMPILER=clang++', '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON'];
  run('cmake', ['-B', folder, ...tools, ...BUILDS[name]], { quiet: true });
  const log = run('cmake', ['--build', folder, '--target', target], { quiet: true });
  if (log.includes('warning:')) console.warn(log);
  return path.join(folder, target);
}
