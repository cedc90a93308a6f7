import { existsSync, readdirSync, readFileSync } from 'node:fs';

const SAMPLE_MS = 200;

/** What the processes that this one started, and theirs, hold of their own. In megabytes; Linux only. */
function memoryOfDescendants() {
  /** @type {{ id: number, parent: number, kilobytes: number }[]} */
  const all = [];
  for (const id of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    try {
      const status = readFileSync(`/proc/${id}/status`, 'utf8');
      const field = (/** @type {string} */ name) =>
        Number(status.match(new RegExp(`^${name}:\\s*(\\d+)`, 'm'))?.[1] ?? 0);
      all.push({ id: Number(id), parent: field('PPid'), kilobytes: field('RssAnon') + field('RssShmem') });
    } catch {
      // It has just ended.
    }
  }
  /** @type {(id: number) => number} */
  const below = (id) =>
    all
      .filter(({ parent }) => parent === id)
      .reduce((sum, child) => sum + child.kilobytes + below(child.id), 0);
  return below(process.pid) / 1024;
}

/**
 * The peak and the median of that while `work` runs.
 * @template Result
 * @param {() => Promise<Result>} work
 */
export async function withMemory(work) {
  /** @type {number[]} */
  const samples = [];
  const timer = setInterval(
    () => existsSync('/proc/self/status') && samples.push(memoryOfDescendants()),
    SAMPLE_MS,
  );
  const result = await work().finally(() => clearInterval(timer));
  samples.sort((a, b) => a - b);
  return { ...result, peakMegabytes: samples.at(-1), medianMegabytes: samples[samples.length >> 1] };
}
