import type { Product } from '../catalogue/product.js';
import { type OpenedFile, openFile } from '../reader/open-file.js';
import { type Choices, type Preview, previewOf, type ReaderSettings } from '../reader/preview.js';
import { serve } from './serve.js';

export interface ReadRequest {
  file: Blob;
  choices: Choices;
  settings: ReaderSettings;
}

/** The products come ahead of their preview, in pieces that the page can take in without stalling. */
export type ReadNews = { progress: number } | { products: Product[]; progress: number };

const PRODUCTS_AT_A_TIME = 2000;
/** Rough shares of the time: up to the file's being open, and up to its rows' being read. */
const OPENED = 0.5;
const READ = 0.8;

/** A worker serves one file, so that a corrected column does not unpack the workbook again. */
let opened: { file: OpenedFile; encoding: Choices['encoding'] } | undefined;

serve<ReadRequest, Preview, ReadNews>(async ({ file, choices, settings }, tell) => {
  if (!opened || opened.encoding !== choices.encoding) {
    opened = { file: await openFile(file, choices.encoding), encoding: choices.encoding };
  }
  const preview = previewOf(opened.file, choices, settings, (done) =>
    tell({ progress: OPENED + (READ - OPENED) * done }),
  );
  const products = preview.list?.products.splice(0) ?? [];
  for (let start = 0; start < products.length; start += PRODUCTS_AT_A_TIME) {
    const progress = READ + ((1 - READ) * start) / products.length;
    tell({ products: products.slice(start, start + PRODUCTS_AT_A_TIME), progress });
  }
  return preview;
});
