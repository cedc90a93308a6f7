import { ask } from '../../workers/ask.js';
import type { ExportRequest } from '../../workers/export-worker.js';
import { download } from './files.js';

export async function downloadWorkbook(name: string, request: ExportRequest): Promise<void> {
  const worker = new Worker(new URL('../../workers/export-worker.ts', import.meta.url), { type: 'module' });
  try {
    download(await ask<Blob>(worker, request), `${name}.xlsx`);
  } finally {
    worker.terminate();
  }
}
