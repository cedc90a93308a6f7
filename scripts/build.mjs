// npm run build [-- --out FOLDER] [--no-site] [--no-types] [--page FOLDER]
import path from 'node:path';
import { parseArgs } from 'node:util';
import { buildEngine, committedEngine, engineFolder, isEngineCurrent } from './build/engine.mjs';
import { buildLibrary } from './build/library.mjs';
import { buildSite } from './build/site.mjs';
import { buildTypes } from './build/types.mjs';
import { isOnPath, main, root } from './run.mjs';

await main(async () => {
  const { values } = parseArgs({
    options: {
      out: { type: 'string' },
      page: { type: 'string' },
      'no-site': { type: 'boolean' },
      'no-types': { type: 'boolean' },
    },
  });
  const out = path.resolve(values.out ?? path.join(root, 'dist'));

  if (engineFolder === committedEngine && !isEngineCurrent(committedEngine)) {
    // A build into a named folder leaves the source tree alone.
    if (!values.out && isOnPath('emcmake')) buildEngine(committedEngine);
    else console.warn('Building with a web/engine that is older than the C++. See `npm run build:engine`.');
  }
  await buildLibrary(path.join(out, 'lib'));
  if (!values['no-types']) buildTypes(path.join(out, 'types'));
  if (!values['no-site']) await buildSite(path.join(out, 'site'), path.join(out, 'lib'), values.page);
});
