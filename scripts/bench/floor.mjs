import { mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { emscriptenEnv } from '../build/engine.mjs';
import { root, run } from '../run.mjs';
import { quantile } from './measure.mjs';
import { generatedSample } from './sets.mjs';

export async function printFloor() {
  const wasm = path.join(root, 'build/floor.wasm');
  mkdirSync(path.dirname(wasm), { recursive: true });
  run('em++', ['-O3', '-msimd128', '--no-entry', 'scripts/bench/floor.cpp', '-o', wasm], {
    quiet: true,
    env: emscriptenEnv,
  });
  const { instance } = await WebAssembly.instantiate(readFileSync(wasm));
  const { memory, frame, gradientPass } =
    /** @type {{ memory: WebAssembly.Memory, frame(): number, gradientPass(): number }} */ (instance.exports);
  const [{ data }] = await generatedSample(1, 0.3).load();
  new Uint8Array(memory.buffer).set(data, frame());
  const times = Array.from({ length: 3000 }, () => {
    const start = performance.now();
    gradientPass();
    return performance.now() - start;
  });
  console.log(`\nThe floor, one SIMD gradient pass over a 720p frame: ${quantile(times, 0.5).toFixed(3)} ms`);
}
