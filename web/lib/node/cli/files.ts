import { type Dirent, existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';

export const STANDARD_INPUT = '-';

/** Kinds that cannot be read, such as BMP, are listed too, so that they get a message. */
const READABLE = /\.(png|jpe?g|jfif|hei[cf]|hif|avif|webp|gif|bmp|tiff?|pdf|svg)$/i;

const byName = new Intl.Collator('en', { numeric: true }).compare;

export interface Listing {
  files: string[];
  /** In the folders that were listed: files of other kinds, hidden ones, and subfolders that were not entered. */
  passedOver: { files: number; folders: number };
}

/** Nothing for what is not a folder, or not one that may be listed. Reading it as a file says which. */
function entriesOf(folder: string): Dirent[] | undefined {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => byName(a.name, b.name));
  } catch {
    return undefined;
  }
}

function isLinkToFolder(entry: Dirent, file: string): boolean {
  try {
    return entry.isSymbolicLink() && statSync(file).isDirectory();
  } catch {
    return false;
  }
}

/** Windows shells pass `*` and `?` on as they are. */
function matches(wildcard: string): string[] {
  const pattern = path
    .basename(wildcard)
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const [folder, wanted] = [path.dirname(wildcard), new RegExp(`^${pattern}$`)];
  const names = (entriesOf(folder) ?? []).map(({ name }) => name).filter((name) => wanted.test(name));
  return names.length > 0 ? names.map((name) => path.join(folder, name)) : [wildcard];
}

/** The files that the arguments stand for: a folder's pictures and documents, a wildcard's matches, or itself. */
export function listFiles(names: string[], recursive: boolean): Listing {
  const listing: Listing = { files: [], passedOver: { files: 0, folders: 0 } };
  const { files, passedOver } = listing;

  function add(name: string): void {
    const entries = name === STANDARD_INPUT ? undefined : entriesOf(name);
    if (!entries) files.push(name);
    for (const entry of entries ?? []) {
      const [file, isHidden] = [path.join(name, entry.name), entry.name.startsWith('.')];
      if (entry.isDirectory() && recursive && !isHidden) add(file);
      // A link to a folder is not followed, since it may lead in a circle.
      else if (entry.isDirectory() || isLinkToFolder(entry, file)) passedOver.folders++;
      else if (READABLE.test(entry.name) && !isHidden) files.push(file);
      else passedOver.files++;
    }
  }

  for (const name of names) {
    const before = files.length;
    for (const match of name === STANDARD_INPUT || existsSync(name) ? [name] : matches(name)) add(match);
    // A folder with nothing to read gets an error of its own.
    if (files.length === before) files.push(name);
  }
  return listing;
}
