import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createDecoder, GuardbarError } from 'guardbar';
import { afterAll, expect, onTestFinished } from 'vitest';
import { barWidths, withCheckDigit } from '../support/index.mjs';

export * from '../support/index.mjs';

export const EAN = '4006381333931';
export const OTHER_EAN = '9780306406157';
export const FRAME_MS = 33;

export const texts = (barcodes) => barcodes.map(({ rawValue }) => rawValue);

export const centreOf = ({ boundingBox: { x, y, width, height } }) => ({
  x: x + width / 2,
  y: y + height / 2,
});

export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** The bars of an EAN-13 whose last digit is one too high. No encoder draws that, so the digit is borrowed. */
export function withWrongCheckDigit(text: string): number[] {
  const wrong = String((Number(text[12]) + 1) % 10);
  const donors = [...'0123456789'].map((digit) => withCheckDigit(text.slice(0, 11) + digit));
  const lastDigitAndGuard = barWidths({ text: donors.find((donor) => donor.endsWith(wrong)) }).slice(-7);
  return [...barWidths({ text }).slice(0, -7), ...lastDigitAndGuard];
}

/** A folder that lasts until the test file ends. */
export function temporaryFolder(parent = tmpdir()) {
  const folder = mkdtempSync(path.join(parent, 'guardbar-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A decoder that lasts until the test ends. */
export async function openDecoder(options?) {
  const decoder = await createDecoder(options);
  onTestFinished(() => decoder.dispose());
  return decoder;
}

/** Expects the action to throw, or its promise to reject, with a GuardbarError. */
export async function expectError(action: () => unknown, code: string, says: string | RegExp) {
  const error = await (async () => action())().then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(GuardbarError);
  expect(error.code).toBe(code);
  expect(error.message).toMatch(says);
}

/** Plays frames into a stream at 30 a second, and records the codes and hints that come out. */
export function player(stream) {
  const events: { text: string; frame: number }[] = [];
  const hints: (string | null)[] = [];
  return {
    events,
    hints,
    texts: () => events.map(({ text }) => text),
    /** Shows the frames in turn, over and over, for a time. */
    show(frames, seconds: number) {
      const loop = [frames].flat();
      for (let index = 0; index < Math.round((seconds * 1000) / FRAME_MS); index++) {
        const frame = hints.length;
        for (const text of texts(stream.push(loop[index % loop.length], frame * FRAME_MS))) {
          events.push({ text, frame });
        }
        hints.push(stream.hint);
      }
    },
  };
}
