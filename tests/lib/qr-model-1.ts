// Neither zint nor bwip-js writes QR Code's first model, so this does. The test has zxing-wasm confirm it up to version 6.

/** Blocks, and the data and check codewords of each, for some versions and levels of ISO/IEC 18004:2000. */
export const SIZES = [
  { version: 1, level: 'M', blocks: 1, data: 16, checks: 10 },
  { version: 2, level: 'H', blocks: 1, data: 16, checks: 30 },
  { version: 3, level: 'Q', blocks: 1, data: 36, checks: 36 },
  { version: 4, level: 'L', blocks: 1, data: 80, checks: 20 },
  { version: 5, level: 'H', blocks: 2, data: 23, checks: 44 },
  { version: 7, level: 'L', blocks: 1, data: 170, checks: 42 },
  { version: 8, level: 'H', blocks: 3, data: 29, checks: 56 },
  { version: 14, level: 'Q', blocks: 5, data: 62, checks: 60 },
];

const times = (a, b) => (b === 0 ? 0 : (b & 1 ? a : 0) ^ times((a << 1) ^ (a & 0x80 ? 0x11d : 0), b >> 1));

function checkWords(data: number[], count: number): number[] {
  let generator = [1];
  for (let i = 0, root = 1; i < count; i++, root = times(root, 2))
    generator = [...generator, 0].map((term, at) => term ^ times(generator[at - 1] ?? 0, root));
  return data.reduce(
    ([top, ...rest], word) => [...rest, 0].map((term, at) => term ^ times(generator[at + 1], top ^ word)),
    Array(count).fill(0),
  );
}

function codewordsOf(text: string, { version, blocks, data, checks }): number[] {
  // Four bits that are not printed and the byte mode, the length, the bytes, and the terminator.
  const words = [0x04, ...(version > 9 ? [0] : []), text.length, ...Buffer.from(text), 0];
  for (let pad = 0; words.length < blocks * data; pad++) words.push(pad % 2 ? 0x11 : 0xec);
  const parts = Array.from({ length: blocks }, (_, block) => words.slice(block * data, (block + 1) * data));
  return [...words, ...parts.flatMap((part) => checkWords(part, checks))];
}

/** A symbol of some ASCII text, under mask 2. */
export function qrModel1(text: string, size: (typeof SIZES)[number]) {
  const side = 17 + 4 * size.version;
  const ink = Array(side * side).fill(undefined);
  const fill = (left, top, width, height, inkAt) => {
    for (let i = 0; i < width * height; i++) {
      const [x, y] = [left + (i % width), top + Math.floor(i / width)];
      if (x >= 0 && y >= 0 && x < side && y < side) ink[y * side + x] ??= Number(inkAt(x, y, i));
    }
  };
  for (const [left, top] of [
    [-1, -1],
    [side - 8, -1],
    [-1, side - 8],
  ])
    fill(left, top, 9, 9, (x, y) =>
      [0, 1, 3].includes(Math.max(Math.abs(x - left - 4), Math.abs(y - top - 4))),
    );
  fill(0, 6, side, 1, (x) => x % 2 === 0);
  fill(6, 0, 1, side, (_, y) => y % 2 === 0);
  fill(8, side - 8, 1, 1, () => true);
  fill(side - 2, side - 2, 2, 2, (_, __, i) => i === 3);
  for (let along = size.version % 2 ? 17 : 13; along < side - 5; along += 8) {
    fill(side - 2, along, 2, 4, (x) => x === side - 1);
    fill(along, side - 2, 4, 2, (_, y) => y === side - 1);
  }

  const value = 8 * 'MLHQ'.indexOf(size.level) + 2;
  let rest = value << 10;
  for (let bit = 14; bit >= 10; bit--) if (rest >> bit) rest ^= 0x537 << (bit - 10);
  const format = ((value << 10) | rest) ^ 0x2825;
  for (let bit = 0; bit < 15; bit++) {
    const first = bit < 8 ? [8, bit + Number(bit > 5)] : [bit === 8 ? 7 : 14 - bit, 8];
    for (const [x, y] of [first, bit < 8 ? [side - 1 - bit, 8] : [8, side - 15 + bit]])
      fill(x, y, 1, 1, () => (format >> bit) & 1);
  }

  const words = codewordsOf(text, size);
  const place = (x, y, width, height) => {
    const word = words.shift() ?? 0;
    fill(x, y, width, height, (column, _, i) => ((word >> i) & 1) ^ Number(column % 3 === 0));
  };
  place(side - 2, side - 4, 2, 2);
  // Each column of codewords takes whatever modules are still free, from the bottom up.
  const middle = Array.from({ length: (side - 13) / 4 }, (_, index) => [side - 8 - 4 * index, 4]);
  for (const [x, width] of [[side - 2, 2], [side - 4, 2], ...middle, [7, 2], [4, 2], [2, 2], [0, 2]]) {
    for (let y = side - 1; y >= 0; y--)
      if (ink[y * side + x] === undefined) place(x, y + 1 - 8 / width, width, 8 / width);
  }
  return { ink, width: side, height: side };
}
