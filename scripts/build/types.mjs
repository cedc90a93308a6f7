import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { runPackage } from '../run.mjs';
import { entries } from './entries.mjs';

const RELATIVE_IMPORT = /((?:from|import)\s*\(?\s*['"])(\.[^'"]*?)(?:\.[jt]s)?(['"])/g;

/**
 * Writes the declarations that the public entries reach, and no others.
 * @param {string} out
 */
export function buildTypes(out) {
  const all = mkdtempSync(path.join(tmpdir(), 'guardbar-types-'));
  try {
    // Checking is `npm run lint`'s job, and a type error should not stop someone trying a change.
    runPackage('typescript/bin/tsc', ['-p', 'web/lib', '--outDir', all, '--noCheck'], { quiet: true });
    rmSync(out, { recursive: true, force: true });
    const modules = new Set(entries.map(({ source }) => source.replace(/\.ts$/, '')));
    // Not among the entries, since it loads only where React is installed.
    modules.add('react/index');
    for (const module of modules) {
      const text = readFileSync(path.join(all, `${module}.d.ts`), 'utf8').replace(
        RELATIVE_IMPORT,
        (_, before, target, after) => {
          modules.add(path.posix.join(path.posix.dirname(module), target));
          return `${before}${target}.js${after}`;
        },
      );
      const file = path.join(out, `${module}.d.ts`);
      mkdirSync(path.dirname(file), { recursive: true });
      // A Node project has no DOM types of its own, and the API names some.
      writeFileSync(
        file,
        /\b(ImageBitmapSource|WebAssembly|HTML\w*Element)\b/.test(text)
          ? `/// <reference lib="dom" />\n${text}`
          : text,
      );
    }
  } finally {
    rmSync(all, { recursive: true });
  }
}
