import { byId, html } from '../../shared/dom.js';
import { type Source, sourceOfCanvas } from '../entries.js';
import { drawSample } from './draw.js';
import { SAMPLES } from './samples.js';

const THUMBNAIL_SCALE = 0.35;

/** A chosen sample is drawn at full size, and its pixels go to the decoder as a file's would. */
export function setUpSamples(open: (sample: Source) => void): void {
  for (const sample of SAMPLES) {
    const button = html(
      'button',
      { type: 'button', class: 'sample' },
      drawSample(sample, THUMBNAIL_SCALE),
      html('b', {}, sample.title),
      html('small', { class: 'muted' }, sample.detail),
    );
    button.addEventListener('click', () =>
      open(sourceOfCanvas(`Sample: ${sample.title}`, drawSample(sample))),
    );
    byId('samples', HTMLElement).append(html('li', {}, button));
  }
}
