import { createCanvas } from '../shared/canvas.js';
import { drawLabel, SCENE_FONT, SCENE_HEIGHT, SCENE_WIDTH, type Scene } from '../shared/demo-scene.js';
import { gridLabel } from '../shared/label.js';

/** Each text's QR Code, as BWIPP encodes it. */
const CODES = {
  'GB-7K2M-4Q9X': '/rv8FlBuprt1NduprsERB/qv4B8AawL84QV5uiGbFwN9tQByv/qssEanuqod0RauojsFBv/iqIA=',
  'GB-3TDW-8H5N': '/pP8EhButLt1JduhLsFxB/qv4B8AV89uDNF3ggRZ/JuxpQBwJ/omkF6Duiat1YnuinsFTt/hlAA=',
  'GB-9PLC-2V6R': '/pP8FVBumrt0FdunLsEhB/qv4AQAQ+QZ5vK4rUNo0uJuUABs5/rhkEpUunn10PYul3cFPR/glgA=',
  'GB-0000-FAKE': '/vv8FlBuhrt0BdujrsElB/qv4AIAQ6QfhxqHhoKCquwu5ABkR/uGEEVEuhm10/Euhz8F/l/gkgA=',
};
type Ticket = keyof typeof CODES;

export const DEMO_TICKETS: string[] = Object.keys(CODES).slice(0, 3);

/** Two good tickets, the first one again, a forged one, and a good one. */
const QUEUE: Ticket[] = ['GB-7K2M-4Q9X', 'GB-3TDW-8H5N', 'GB-7K2M-4Q9X', 'GB-0000-FAKE', 'GB-9PLC-2V6R'];

const TURN_SECONDS = 2.6;
const SLIDE_SECONDS = 0.4;
/** In pixels. */
const [WIDTH, HEIGHT] = [420, 540];

function drawTicket(text: Ticket): HTMLCanvasElement {
  const context = createCanvas(WIDTH, HEIGHT);
  context.fillStyle = '#f7f5ef';
  context.beginPath();
  context.roundRect(0, 0, WIDTH, HEIGHT, 24);
  context.fill();
  context.clip();
  context.fillStyle = '#4338a8';
  context.fillRect(0, 0, WIDTH, 110);
  context.textAlign = 'center';
  context.fillStyle = '#fff';
  context.font = `700 40px ${SCENE_FONT}`;
  context.fillText('Admit one', WIDTH / 2, 70);
  drawLabel(context, gridLabel({ width: 21, rows: 21, rowHeight: 1, bits: CODES[text] }), WIDTH / 2, 290, 11);
  context.fillStyle = '#1b1b1d';
  context.font = `500 28px ${SCENE_FONT}`;
  context.fillText(text, WIDTH / 2, 470);
  return context.canvas;
}

/** Each ticket comes in from the right, is held in an unsteady hand, and leaves to the left. */
export function queueScene(): Scene {
  const tickets = QUEUE.map(drawTicket);
  return {
    seconds: QUEUE.length * TURN_SECONDS,
    draw(context, seconds) {
      context.resetTransform();
      context.fillStyle = '#4a5058';
      context.fillRect(0, 0, SCENE_WIDTH, SCENE_HEIGHT);
      const ticket = tickets[Math.floor(seconds / TURN_SECONDS)];
      if (!ticket) return;
      const inTurn = seconds % TURN_SECONDS;
      const offset = (secondsFromEnd: number): number => Math.max(1 - secondsFromEnd / SLIDE_SECONDS, 0) ** 2;
      const slide = ((offset(inTurn) - offset(TURN_SECONDS - inTurn)) * (SCENE_WIDTH + WIDTH)) / 2;
      context.translate(
        SCENE_WIDTH / 2 + slide + 8 * Math.sin(3 * seconds),
        SCENE_HEIGHT / 2 + 6 * Math.sin(4 * seconds),
      );
      context.rotate(0.06 * Math.sin(1.3 * seconds));
      context.drawImage(ticket, -WIDTH / 2, -HEIGHT / 2);
    },
  };
}
