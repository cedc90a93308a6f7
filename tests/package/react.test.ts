import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { patiently, useChromium } from '../browser/support/index.ts';
import { createApp, frame, installedLibrary, pageWith, photo, serveForTest, TEXT } from './support/apps.ts';
import { binary, NPM_INSTALL, sh } from './support/commands.ts';
import { recipe } from './support/recipes.ts';

const chromium = useChromium({ frames: [frame] });

const MAIN = `import type { GuardbarScannerElement } from 'guardbar/element';
  import { BarcodeScanner } from 'guardbar/react';
  import { StrictMode, useRef, useState } from 'react';
  import { createRoot } from 'react-dom/client';
  import Shelf from './Shelf';

  function Search() {
    const [code, setCode] = useState('');
    const [asked, setAsked] = useState(0);
    const scanner = useRef<GuardbarScannerElement>(null);
    return (
      <form>
        <input id="code" value={code} onChange={(event) => setCode(event.target.value)} />
        <BarcodeScanner ref={scanner} for="code" className="wide" submit={false} labels={{ open: 'Lesen' }}
          region={{ x: 0.1, y: 0.1, width: 0.8, height: 0.8 }}
          onBeforeScan={(event) => { setAsked(asked + 1); event.waitUntil(Promise.resolve(true)); }} />
        <p>{[code, asked, scanner.current?.className].join()}</p>
      </form>
    );
  }
  createRoot(document.getElementById('app')!).render(<StrictMode><Shelf /><Search /></StrictMode>);

  export const tag = <guardbar-scanner for="code" pick="tap" keep-awake repeat-after-ms={500} formats="all" />;
  // @ts-expect-error
  export const wrongPick = <guardbar-scanner pick="first" />;
  // @ts-expect-error
  export const wrongFormat = <BarcodeScanner formats={['qr']} />;`;

const SERVER = `import { renderToString } from 'react-dom/server';
  import Shelf from './Shelf';
  console.log(renderToString(<Shelf />));`;

const compilerOptions = {
  strict: true,
  noEmit: true,
  jsx: 'react-jsx',
  module: 'preserve',
  target: 'es2022',
  types: [],
};

describe.each([18, 19])('guardbar/react in React %i', (major) => {
  test('compiles, renders on a server, and scans once', async () => {
    const app = createApp(`react-${major}`, {
      'main.tsx': MAIN,
      'server.jsx': SERVER,
      'Shelf.tsx': recipe('React', 'tsx', 'element'),
      // In a file of its own, it must leave React's types as they are.
      'tag.d.ts': recipe('React', 'ts'),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    });
    const packages = ['react', 'react-dom', '@types/react', '@types/react-dom'].map(
      (name) => `${name}@${major}`,
    );
    await sh(app, [...NPM_INSTALL, '--ignore-scripts', ...packages]);
    expect(await sh(app, [binary('tsc')])).toBe('');

    const esbuild = [binary('esbuild'), '--bundle', '--format=esm', '--jsx=automatic'];
    await sh(app, [...esbuild, 'server.jsx', '--packages=external', '--outfile=server.js']);
    expect(await sh(app, ['sh', '-c', 'node server.js 2>&1'])).toBe(
      '<guardbar-scanner formats="retail" count-copies=""></guardbar-scanner><output></output>\n',
    );

    await sh(app, [...esbuild, 'main.tsx', '--outdir=public']);
    const main = readFileSync(path.join(app, 'public/main.js'));
    const routes = { '/': pageWith('/main.js'), '/main.js': main, '/photo.png': photo };
    const { url } = await serveForTest(installedLibrary, { routes });
    const page = await chromium.newPage();
    await page.goto(url);
    await page.getByRole('button', { name: 'Lesen' }).click();
    await expect
      .poll(() => page.locator('output, form > p').allTextContents(), patiently)
      .toEqual([TEXT, `${TEXT},1,wide`]);
    expect(page.problems).toEqual([]);
  });
});
