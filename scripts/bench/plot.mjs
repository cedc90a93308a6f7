import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../run.mjs';
import { measure } from './measure.mjs';
import { generatedSample } from './sets.mjs';
import { startTable } from './table.mjs';

/**
 * @typedef {object} Plot
 * @property {string} file
 * @property {'ean_13' | 'qr_code'} format
 * @property {import('./sets.mjs').Formats} formats What the readers search for.
 * @property {string} subject
 * @property {string} unit
 * @property {number[]} blurs
 */

/** @param {number} last */
const tenthsUpTo = (last) => Array.from({ length: Math.round(10 * last) + 1 }, (_, index) => index / 10);

/** @type {Plot[]} */
const PLOTS = [
  {
    file: 'docs/read-rate-by-blur.svg',
    format: 'ean_13',
    formats: ['linear'],
    subject: 'an EAN-13',
    unit: 'widths of the narrowest bar',
    blurs: tenthsUpTo(1.8),
  },
  {
    file: 'docs/qr-read-rate-by-blur.svg',
    format: 'qr_code',
    formats: ['all'],
    subject: 'a QR Code',
    unit: 'modules',
    blurs: tenthsUpTo(1.4),
  },
];
const FRAMES_PER_POINT = 50;
const AREA = { left: 64, right: 696, top: 92, bottom: 352 };
const LINES = [
  'stroke="#0b7a55" stroke-width="3"',
  'stroke="#c2410c" stroke-width="2"',
  'stroke="#4f46e5" stroke-width="2" stroke-dasharray="6 4"',
];

/** @typedef {{ name: string, rates: number[], wrong: number }} Curve */

/** @param {number} rate */
const yOf = (rate) => (AREA.bottom - (AREA.bottom - AREA.top) * rate).toFixed(1);

/**
 * @param {Plot} plot
 * @param {Curve[]} curves
 */
function drawPlot({ subject, unit, blurs }, curves) {
  /** @param {number} blur */
  const xOf = (blur) => (AREA.left + ((AREA.right - AREA.left) * blur) / Math.max(...blurs)).toFixed(1);
  const grid = [0, 0.25, 0.5, 0.75, 1].flatMap((rate) => [
    `<path d="M${AREA.left} ${yOf(rate)}H${AREA.right}" stroke="#e2e5e9"/>`,
    `<text x="${AREA.left - 10}" y="${yOf(rate)}" dy="4" text-anchor="end">${rate * 100}%</text>`,
  ]);
  const ticks = blurs
    .filter((_, index) => index % 2 === 0)
    .map(
      (blur) =>
        `<text x="${xOf(blur)}" y="${AREA.bottom + 22}" text-anchor="middle">${blur.toFixed(1)}</text>`,
    );
  const lines = curves.flatMap(({ name, rates, wrong }, index) => {
    const points = rates.map((rate, point) => `${xOf(blurs[point])},${yOf(rate)}`).join(' ');
    const keyX = AREA.left + index * 210;
    return [
      `<polyline points="${points}" fill="none" stroke-linejoin="round" ${LINES[index]}/>`,
      `<path d="M${keyX} 66h26" ${LINES[index]}/>`,
      `<text x="${keyX + 34}" y="70">${name}, ${wrong} wrong</text>`,
    ];
  });
  const title = 'Read rate against blur';
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 416" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#39414b">',
    `<title>${title}</title>`,
    '<rect width="720" height="416" rx="8" fill="#fff"/>',
    `<text x="${AREA.left}" y="36"><tspan font-size="18" font-weight="600" fill="#111">${title}</tspan><tspan dx="12">simulated 720p frames of ${subject}, ${FRAMES_PER_POINT} for each point</tspan></text>`,
    ...grid,
    ...ticks,
    ...lines,
    `<text x="${(AREA.left + AREA.right) / 2}" y="400" text-anchor="middle">Blur: standard deviation, in ${unit}</text>`,
    '</svg>\n',
  ].join('\n');
}

/**
 * @param {Plot} plot
 * @param {import('./readers.mjs').Reader[]} readers
 */
async function writePlot(plot, readers) {
  const { file, format, subject, blurs } = plot;
  const printRow = startTable(
    `Reads of ${FRAMES_PER_POINT} generated frames of ${subject} against blur, with wrong reads in brackets.`,
    [['blur', -4], ...readers.map(({ name }) => /** @type {[string, number]} */ ([name, 12]))],
  );
  /** @type {Curve[]} */
  const curves = readers.map(({ name }) => ({ name, rates: [], wrong: 0 }));
  for (const blur of blurs) {
    // The same scenes at every blur, so that blur is all that changes along a curve.
    const samples = Array.from({ length: FRAMES_PER_POINT }, (_, index) =>
      generatedSample(5000 + index, blur, { format }),
    );
    const tallies = await measure(readers, samples);
    for (const [index, { reads, codes, wrong }] of tallies.entries()) {
      curves[index].rates.push(reads / codes);
      curves[index].wrong += wrong.length;
    }
    printRow([blur.toFixed(1), ...tallies.map(({ reads, wrong }) => `${reads} (${wrong.length})`)]);
  }
  writeFileSync(path.join(root, file), drawPlot(plot, curves));
  console.log(`Wrote ${file}`);
}

/** @param {import('./line-up.mjs').LineUp} lineUp */
export async function writePlots(lineUp) {
  for (const plot of PLOTS) {
    const readers = await lineUp.readers(plot.formats);
    await writePlot(
      plot,
      readers.filter(({ name }) => !name.includes('no try')),
    );
  }
}
