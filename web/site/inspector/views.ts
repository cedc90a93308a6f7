// A picture that gives nothing in gray is tried again by `scan` in other ways. The inspector tries the same.
import type { Frame } from 'guardbar';

export interface View {
  frame: Frame;
  /** Why the stages do not start from plain gray. */
  note?: string;
}

const [RED, GREEN, BLUE, ALPHA] = [0, 1, 2, 3];
const [BLACK, WHITE] = [0, 255];

function channelOf({ data, width, height }: Frame, channel: number, ground: number): Frame {
  const gray = new Uint8Array(width * height);
  for (let at = 0; at < gray.length; at++) {
    gray[at] =
      ground + (((data[4 * at + channel] as number) - ground) * (data[4 * at + ALPHA] as number)) / 255;
  }
  return { data: gray, width, height };
}

/** By the kernel 1 2 1, along the rows and down the columns. */
function smoothed(gray: Frame): Frame {
  let { data } = gray;
  for (const step of [1, gray.width]) {
    const from = data;
    data = from.map(
      (level, at) => ((from[at - step] ?? level) + 2 * level + (from[at + step] ?? level)) >> 2,
    );
  }
  return { ...gray, data };
}

const inChannel = (name: string) => `In gray its inks look alike, so it was read in the ${name} channel.`;

/** Of an RGBA picture. Each is made only when the one before it has failed. */
export function* otherViews(picture: Frame): Iterable<View> {
  const onBlack = 'It is light on a transparent ground, so it was read on black.';
  if (picture.data.some((level, at) => at % 4 === ALPHA && level < 255)) {
    yield { frame: channelOf(picture, GREEN, BLACK), note: onBlack };
  }
  if (
    picture.data.some(
      (level, at, data) => at % 4 === GREEN && (level !== data[at - 1] || level !== data[at + 1]),
    )
  ) {
    yield { frame: channelOf(picture, RED, WHITE), note: inChannel('red') };
    yield { frame: channelOf(picture, BLUE, WHITE), note: inChannel('blue') };
  }
  yield {
    frame: smoothed(channelOf(picture, GREEN, WHITE)),
    note: 'Its grays are made of dots, so it was smoothed first.',
  };
}
