import { type Zippable, zipSync } from 'fflate';

/**
 * Stands in for write-excel-file's own zip step (see the Vite plugin). That one compresses large sheets in workers made
 * from blobs, which a strict content security policy forbids; and the export already runs in a worker.
 */
export default async function zipInPlace(files: Zippable): Promise<ArrayBufferLike> {
  return zipSync(files).buffer;
}
