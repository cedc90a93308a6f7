// Loaded with the first photo that holds several codes.
import type { Barcode } from '../decoder/types.ts';

/** Of a thumbnail, in its own pixels. */
const [WIDTH, HEIGHT] = [176, 88];
/** A little of the label round a code shows too, since its caption often says what it is. */
const SURROUNDINGS = 1.3;

function thumbnail(photo: ImageBitmap, { boundingBox: { x, y, width, height } }: Barcode): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  const scale = Math.min(WIDTH / width, HEIGHT / height) / SURROUNDINGS;
  const [left, top] = [WIDTH / 2 - (x + width / 2) * scale, HEIGHT / 2 - (y + height / 2) * scale];
  canvas.getContext('2d')?.drawImage(photo, left, top, photo.width * scale, photo.height * scale);
  return canvas;
}

/** A button for each code, from the top of the photo down. */
export async function choiceButtons(
  image: Blob,
  barcodes: Barcode[],
  choose: (barcode: Barcode) => void,
): Promise<HTMLElement[]> {
  const photo = await createImageBitmap(image).catch(() => undefined);
  const inOrder = [...barcodes].sort((a, b) => a.boundingBox.y - b.boundingBox.y);
  const buttons = inOrder.map((barcode) => {
    const button = document.createElement('button');
    const text = Object.assign(document.createElement('span'), { textContent: barcode.rawValue });
    button.setAttribute('part', 'choice');
    button.append(...(photo ? [thumbnail(photo, barcode)] : []), text);
    button.onclick = ({ detail }) => detail > 1 || choose(barcode);
    return button;
  });
  photo?.close();
  return buttons;
}
