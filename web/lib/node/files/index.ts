// `guardbar/files` in Node. Its types are those of the browser's entry.
import { keepSpareWasm } from '../../decoder/wasm.ts';
import { drawPageOn, scanFilesOn } from '../../files/calls.ts';
import type * as entry from '../../files/index.ts';
import { host } from './host.ts';

keepSpareWasm(async () => (await import('../spare-wasm.ts')).spareWasm());

export const scanFiles: typeof entry.scanFiles = (files, options = {}) =>
  scanFilesOn(host, files as Iterable<never>, options);

export const drawPage: typeof entry.drawPage = (file, options = {}) => drawPageOn(host, file, options);
