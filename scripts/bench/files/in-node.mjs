// A user's program, in a process of its own so that its memory can be told from the benchmark's.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { timedRun } from './timed-run.mjs';

const { scanFiles } = await import(pathToFileURL(path.join(process.argv[2], 'files-node.js')).href);

process.on('message', async (/** @type {{ files: string[], jobs: number }} */ { files, jobs }) => {
  process.send?.(await timedRun(scanFiles, files, { jobs }));
});
process.send?.('ready');
