import { readFileSync } from 'node:fs';
import path from 'node:path';
import { libraryFolder } from './server.mjs';

/**
 * A page that axe-core passes, so that all it finds is in `body`.
 * @param {string} body
 * @param {string[]} scripts Addresses of modules.
 */
export function htmlPage(body, ...scripts) {
  return `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Test</title>
${scripts.map((address) => `<script type="module" src="${address}"></script>`).join('')}
<main><h1>Test</h1>${body}</main></html>`;
}

/** Runs in the page: `record(target)` then lists a scanner's or an element's events in `heard`. */
export function installRecorder() {
  /** @type {Record<string, any[]>} */
  const heard = { scan: [], barcodes: [], hint: [], statechange: [], error: [], messages: [] };
  Object.assign(globalThis, {
    heard,
    /** @param {EventTarget} target */
    record(target) {
      /** @type {(type: string, listener: (event: any) => void) => void} */
      const on = (type, listener) => target.addEventListener(type, listener);
      on('scan', ({ barcode }) => {
        heard.scan.push(barcode.rawValue);
        heard.barcodes.push(barcode);
      });
      on('hint', ({ hint }) => heard.hint.push(hint));
      on('statechange', ({ state }) => heard.statechange.push(state));
      on('error', ({ error }) => {
        heard.error.push(error.code);
        heard.messages.push(error.message);
      });
      return target;
    },
  });
}

/**
 * One of the library's workers, with code that runs ahead of it.
 * @param {string} code
 */
export function workerAfter(code, file = 'worker.js') {
  return `${code};\n${readFileSync(path.join(libraryFolder, file), 'utf8')}`;
}
