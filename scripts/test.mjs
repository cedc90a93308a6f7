// npm test [-- STAGE...]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { main, root } from './run.mjs';
import { installPackages } from './setup/packages.mjs';
import { installTools } from './setup/tools.mjs';
import { STAGES } from './test/stages.mjs';

/** @typedef {{ name: string, passed: boolean, seconds: number, output: string, failures: string[] }} Outcome */

const USAGE = `npm test [-- STAGE...]\n\n${Object.entries(STAGES)
  .map(([name, { about }]) => `  ${name.padEnd(10)}${about}`)
  .join('\n')}`;

/** @param {string} name */
const heading = (name) => `\n== ${name}: ${STAGES[name].about}\n`;

/**
 * An empty file, in which a stage lists its failed tests.
 * @param {string} name
 */
function newFailureList(name) {
  const file = path.join(root, 'build/failures', `${name}.txt`);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, '');
  return file;
}

/**
 * A stage in the background takes only the processor time that the others leave, and its output is held back.
 * @param {string[]} names
 * @param {boolean} inBackground
 */
async function runInOrder(names, inBackground) {
  /** @type {Outcome[]} */
  const outcomes = [];
  for (const name of names) {
    let output = '';
    if (inBackground) output = `${heading(name)}\n`;
    else console.log(heading(name));
    const start = performance.now();
    const failureList = newFailureList(name);
    const child = spawn(process.execPath, ['scripts/test/run-stage.mjs', name], {
      cwd: root,
      env: { ...process.env, GUARDBAR_FAILURES: failureList },
      stdio: inBackground ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    });
    if (inBackground && child.pid) os.setPriority(child.pid, os.constants.priority.PRIORITY_LOW);
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text) => {
        output += text;
      });
    }
    const [status] = await once(child, 'close');
    const seconds = (performance.now() - start) / 1000;
    const failures = readFileSync(failureList, 'utf8').split('\n').filter(Boolean);
    outcomes.push({ name, passed: status === 0, seconds, output, failures });
  }
  return outcomes;
}

/** @param {Outcome[]} outcomes */
function summarise(outcomes) {
  for (const { output } of outcomes) process.stdout.write(output);
  console.log();
  for (const { name, passed, seconds } of outcomes) {
    console.log(`${passed ? 'ok    ' : 'FAILED'}  ${name.padEnd(10)}${seconds.toFixed(0).padStart(4)} s`);
  }
  // Last, where a log that keeps only its end still shows them.
  for (const failure of outcomes.flatMap(({ failures }) => failures)) console.log(`\n${failure}`);
  const failed = outcomes.filter(({ passed }) => !passed).length;
  console.log(`\nStages: ${outcomes.length - failed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
}

await main(async () => {
  const asked = process.argv.slice(2);
  if (asked.includes('--help')) return console.log(USAGE);
  const unknown = asked.find((name) => !Object.hasOwn(STAGES, name));
  if (unknown) throw new Error(`There is no stage "${unknown}".\n\n${USAGE}`);
  const names = Object.keys(STAGES).filter((name) => asked.length === 0 || asked.includes(name));

  installPackages();
  installTools(names.flatMap((name) => STAGES[name].tools));

  // The browser tests spend much of their time waiting on cameras, and the native stages fill the gaps.
  const native = names.filter((name) => STAGES[name].isNative);
  const web = names.filter((name) => !STAGES[name].isNative);
  summarise((await Promise.all([runInOrder(web, false), runInOrder(native, web.length > 0)])).flat());
});
