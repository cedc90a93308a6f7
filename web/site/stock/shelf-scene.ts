import { createCanvas } from '../shared/canvas.js';
import { drawLabel, SCENE_FONT, SCENE_HEIGHT, SCENE_WIDTH, type Scene } from '../shared/demo-scene.js';
import { barLabel } from '../shared/label.js';
import { retailArtwork } from '../shared/retail-symbol.js';
import { PRODUCTS, type Product } from '../shop/products.js';

/** Three boards of ten packs. A digit is a product's place in the shop's list, so most packs have a twin beside them. */
const BOARDS = ['0000111133', '2224444455', '6666777550'];

/** In pixels. */
const PITCH = 340;
const BOARD_HEIGHT = SCENE_HEIGHT / BOARDS.length;
const PLANK = 14;
const PIXELS_PER_MODULE = 2.3;
const PIXELS_PER_SECOND = 480;
const SHAKE = 4;

function drawPack(
  context: CanvasRenderingContext2D,
  { color, print, barcode }: Product,
  x: number,
  floor: number,
): void {
  const [width, height] = [PITCH - 26, BOARD_HEIGHT - PLANK - 14];
  context.fillStyle = color;
  context.beginPath();
  context.roundRect(x - width / 2, floor - height, width, height, [10, 10, 2, 2]);
  context.fill();
  context.fillStyle = '#fff';
  context.font = `700 28px ${SCENE_FONT}`;
  context.textAlign = 'center';
  context.fillText(print, x, floor - height + 33);
  drawLabel(context, barLabel(retailArtwork(barcode)), x, floor - 90, PIXELS_PER_MODULE);
}

/** A hand-held pan from before the first pack to past the last. */
export function shelfScene(): Scene {
  const travel = 10 * PITCH + SCENE_WIDTH;
  const shelf = createCanvas(travel + SCENE_WIDTH, SCENE_HEIGHT + 2 * SHAKE);
  shelf.fillStyle = '#3b3f45';
  shelf.fillRect(0, 0, shelf.canvas.width, shelf.canvas.height);
  BOARDS.forEach((board, row) => {
    const floor = SHAKE + (row + 1) * BOARD_HEIGHT - PLANK;
    shelf.fillStyle = '#b9a17c';
    shelf.fillRect(0, floor, shelf.canvas.width, PLANK);
    [...board].forEach((digit, column) => {
      drawPack(shelf, PRODUCTS[Number(digit)] as Product, SCENE_WIDTH + (column + 0.5) * PITCH, floor);
    });
  });
  // Most of the empty shelf at either end is left out.
  const skipped = PITCH / 2;
  return {
    seconds: (travel - 2 * skipped) / PIXELS_PER_SECOND,
    draw(context, seconds) {
      const [x, y] = [skipped + seconds * PIXELS_PER_SECOND, SHAKE * (1 + Math.sin(5 * seconds))];
      context.drawImage(shelf.canvas, -Math.round(x), -Math.round(y));
    },
  };
}
