import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/run.mjs';

const SAMPLE = `
test('passes', () => void Promise.reject(new Error('nobody waited')));
describe('sums', () => test('add up', () => expect(1 + 1).toBe(3)));
describe('set-up', () => {
  beforeAll(() => { throw new Error('no browser\\nand more'); });
  test('never runs', () => {});
});
test('lets the rejection surface', () => new Promise((done) => setTimeout(done)));`;

test('the summary of npm test gets a line for a failed test, a failed hook and an unhandled error', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'guardbar-reporter-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const list = path.join(folder, 'failures.txt');
  writeFileSync(path.join(folder, 'sample.test.js'), SAMPLE);
  const reporter = path.join(root, 'scripts/test/failure-reporter.mjs');
  spawnSync(
    process.execPath,
    [path.join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--globals', `--reporter=${reporter}`],
    { cwd: folder, env: { ...process.env, GUARDBAR_FAILURES: list } },
  );
  expect(readFileSync(list, 'utf8').split('\n')).toEqual([
    'sample.test.js: no browser',
    expect.stringMatching(/^sample.test.js > sums > add up: expected 2 to be 3/),
    'Unhandled: nobody waited',
    '',
  ]);
});
