// What the manual's snippets take for granted. Each export becomes a global.
import { createDecoder } from 'guardbar';
import 'guardbar/element';

export { createDecoder, Scanner, scan } from 'guardbar';
export { expandUpcE, normalizeGtin, parseGs1 } from 'guardbar/gs1';

export const photo = new File([await (await fetch('/photo.png')).blob()], 'photo.png');
export const image = await createImageBitmap(photo);
export const { width, height } = image;

const context = new OffscreenCanvas(width, height).getContext('2d')!;
context.drawImage(image, 0, 0);
export const { data } = context.getImageData(0, 0, width, height);
export const film = [0, 33, 66].map((timeMs) => ({ frame: { data, width, height }, timeMs }));
export const decoder = await createDecoder();

const chosen = new DataTransfer();
chosen.items.add(photo);
export const fileInput: HTMLInputElement = Object.assign(document.createElement('input'), {
  type: 'file',
  files: chosen.files,
});
export const element = document.querySelector('guardbar-scanner')!;

export const addToCart = (gtin: string | undefined) => console.log(gtin);
export const showAdvice = (hint: string | null) => console.log(hint);
