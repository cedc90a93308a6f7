import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';

export const STANDARD_INPUT = '-';

/** Other kinds of picture are listed too, so that they get a message and are not passed over in silence. */
const PICTURE = /^[^.].*\.(png|jpe?g|hei[cf]|avif|webp|gif|bmp|tiff?)$/i;

function filesIn(folder: string, pattern: RegExp): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => pattern.test(name))
      .sort(new Intl.Collator('en', { numeric: true }).compare)
      .map((name) => path.join(folder, name));
  } catch {
    // Not a folder, or not one that may be listed. Reading it as a file says which.
    return [];
  }
}

/** Windows shells pass `*` and `?` on as they are. */
function matches(wildcard: string): string[] {
  const pattern = path
    .basename(wildcard)
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  return filesIn(path.dirname(wildcard), new RegExp(`^${pattern}$`));
}

/** The files that an argument stands for: a folder's pictures, a wildcard's matches, or else itself. */
export function listFiles(name: string): string[] {
  if (name === STANDARD_INPUT) return [name];
  const files = existsSync(name) ? filesIn(name, PICTURE) : matches(name);
  return files.length > 0 ? files : [name];
}
