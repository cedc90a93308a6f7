import { type Barcode, type DecoderOptions, scan } from 'guardbar';
import { type Picture, pictureOfImage } from './picture.js';

/** A file or a sample. */
export interface Still {
  name: string;
  image: Blob | HTMLCanvasElement;
}

export async function readStill(
  { image }: Still,
  options: DecoderOptions,
): Promise<{ barcodes: Barcode[]; picture: Picture }> {
  // `scan` goes first: of a file that is no image, its error says what the file is.
  const barcodes = await scan(image, options);
  return { barcodes, picture: await pictureOfImage(image) };
}
