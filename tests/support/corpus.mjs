import { existsSync } from 'node:fs';
import path from 'node:path';
import { root } from '../../scripts/run.mjs';

/** Labelled images that are not part of the project. The tests that read them are skipped without them. */
export const corpusFolder = path.resolve(root, process.env.GUARDBAR_CORPUS ?? '../shared/corpus');
export const hasCorpus = existsSync(corpusFolder);

/** The corpus, and those of labels, of 2D codes and from the field where they lie beside it. */
export const corpusFolders = ['', '-labels', '-2d', '-field']
  .map((ending) => corpusFolder + ending)
  .filter(existsSync);
