/**
 * Runs in Node and in a page alike, so it names nothing outside itself.
 * @param {any} scanFiles
 * @param {unknown[]} files
 * @param {object} options
 */
export async function timedRun(scanFiles, files, options) {
  /** @type {{ codes: string[], isBroken: boolean }[]} */
  const results = [];
  let [pages, longestPause, lastTick] = [0, 0, performance.now()];
  const ticker = setInterval(() => {
    longestPause = Math.max(longestPause, performance.now() - lastTick);
    lastTick = performance.now();
  }, 10);
  const start = performance.now();
  for await (const result of scanFiles(files, { formats: ['all'], ...options })) {
    const codes = result.barcodes.map((/** @type {any} */ { page, rawValue }) => `${page}:${rawValue}`);
    results.push({ codes, isBroken: Boolean(result.error) });
    pages += result.pages;
  }
  clearInterval(ticker);
  return { results, pages, seconds: (performance.now() - start) / 1000, longestPause };
}
