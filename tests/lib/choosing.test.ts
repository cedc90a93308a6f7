// Which codes are reported: region, pick, ids and copies.
import { scan } from 'guardbar';
import { expect, onTestFinished, test, vi } from 'vitest';
import { toDisplay, toStored } from '../../web/lib/camera/orientation.ts';
import { centreOf, EAN, expectError, OTHER_EAN, openDecoder, player, renderFrame, texts } from './support.ts';

const pair = (first, second, shift = 0) =>
  renderFrame({
    symbols: [
      { text: first, y: 120 + shift, barHeight: 30 },
      { text: second, y: 330 + shift, barHeight: 30 },
    ],
  });
const two = pair(EAN, OTHER_EAN);
const TOP = { x: 0, y: 0, width: 1, height: 0.5 };
const BOTTOM = { x: 0, y: 0.5, width: 1, height: 0.5 };

test('a region keeps the codes whose centre is in it, whole and in the pixels of the frame', async () => {
  const found = await scan(two, { region: { x: 0.45, y: 0.65, width: 0.1, height: 0.1 } });
  expect(texts(found)).toEqual([OTHER_EAN]);
  expect(centreOf(found[0]).y).toBeCloseTo(330, -1);
  expect(found[0].boundingBox.width).toBeCloseTo(285, -1);
  expect(found[0]).not.toHaveProperty('id');
  expect(await scan(two, { region: { x: 0, y: 0, width: 0.45, height: 1 } })).toEqual([]);
});

test("a stream takes its decoder's region or its own, which may change between frames", async () => {
  const decoder = await openDecoder({ region: TOP });
  expect(texts(decoder.decode(two))).toEqual([EAN]);
  expect(decoder.stream({ region: null }).region).toBeNull();
  const stream = decoder.stream();
  const { show, texts: fired } = player(stream);
  show(two, 0.3);
  expect([fired(), texts(stream.visible)]).toEqual([[EAN], [EAN]]);
  stream.region = BOTTOM;
  show(two, 0.3);
  expect([fired(), texts(stream.visible)]).toEqual([[EAN, OTHER_EAN], [OTHER_EAN]]);
});

test.each([
  { x: 100, y: 100, width: 250, height: 250 },
  { x: 0.6, y: 0, width: 0.6, height: 1 },
  { x: 0, y: 0, width: 0, height: 1 },
  { x: '0', y: 0, width: 1, height: 1 },
  { width: 1, height: 1 },
  250,
])('the region %j is refused', (region) =>
  expectError(() => scan(two, { region }), 'invalid-option', /region must be .* from 0 to 1/),
);

test.each([0, 90, 180, 270])('a region holds the same codes in a frame stored at %i degrees', (rotation) => {
  const region = { x: 0.1, y: 0.2, width: 0.3, height: 0.15 };
  for (const flip of [false, true]) {
    const frame = { visibleRect: { width: 1, height: 1 }, displayWidth: 1, displayHeight: 1, rotation, flip };
    const { x, y, width, height } = toStored(region, frame);
    const cornerPoints = [x, x + width].flatMap((x) => [y, y + height].map((y) => ({ x, y })));
    const { boundingBox } = toDisplay({ cornerPoints, boundingBox: region }, frame);
    for (const side in region) expect(boundingBox[side]).toBeCloseTo(region[side]);
  }
});

test('an id stays with a code for its presentation, and is not used again', async () => {
  const stream = (await openDecoder()).stream();
  const { show } = player(stream);
  const ids = () => Object.fromEntries(stream.visible.map(({ rawValue, id }) => [rawValue, id]));
  show(two, 0.3);
  const first = ids();
  show(pair(EAN, OTHER_EAN, 10), 0.3);
  expect(ids()).toEqual(first);
  show(renderFrame(), 1);
  show(two, 0.3);
  expect(new Set([...Object.values(first), ...Object.values(ids())]).size).toBe(4);
});

test.each([
  [false, 1],
  [true, 2],
])('with countCopies %s, two equal GTINs fire %i times', async (countCopies, count) => {
  const { show, events } = player((await openDecoder()).stream({ countCopies }));
  show(pair(EAN, EAN), 1);
  expect(events).toHaveLength(count);
});

test('the aim takes the code at the centre, shows it first, and moves on to the other', async () => {
  const stream = (await openDecoder()).stream({ pick: 'aim' });
  const { show, texts: fired } = player(stream);
  show(pair(EAN, OTHER_EAN, -60), 0.2);
  expect(fired()).toEqual([]);
  expect(stream.aim.id).toBe(stream.visible.find(({ rawValue }) => rawValue === OTHER_EAN).id);
  show(pair(EAN, OTHER_EAN, -60), 1);
  expect(fired()).toEqual([OTHER_EAN]);
  for (let shift = -40; shift < 100; shift += 20) show(pair(EAN, OTHER_EAN, shift), 0.033);
  show(pair(EAN, OTHER_EAN, 100), 0.5);
  expect(fired()).toEqual([OTHER_EAN, EAN]);
});

test.each([
  ['format', ' Did you mean "formats"?'],
  ['qrbox', ' Did you mean "region"?'],
  ['formatsToSupport', ' Did you mean "formats"?'],
  ['wasmURL', ' Did you mean "wasmUrl"?'],
  ['repeatAfter', ' Did you mean "repeatAfterMs"?'],
  ['fps', ''],
])('the unknown option %s warns once, and does not throw', async (name, advice) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  for (let call = 0; call < 2; call++) expect(await scan(two, { [name]: 250 })).toHaveLength(2);
  expect(warn.mock.calls).toEqual([[`guardbar: there is no option "${name}".${advice}`]]);
});
