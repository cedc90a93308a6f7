// Where the published labels of a corpus are short or wrong, by `set/file`. All are model-labelled, and hold for
// every reader.

/**
 * Codes that are plainly in a picture. They count neither as reads nor as wrong reads. The Code 128 has its text
 * printed beside it, and zxing-wasm gives the others from enlarged crops.
 * @type {Record<string, import('./sets.mjs').Label[]>}
 */
export const UNLABELLED = {
  'photos-other/code128-2-13.jpg': [{ format: 'code_128', text: 'EF224-60001' }],
  'photos-other/code128-2-16.jpg': [{ format: 'code_128', text: 'EF224-60001' }],
  'photos-products/3260890000499_1.jpg': [{ format: 'qr_code', text: 'http://www.legendesdupoitou.fr' }],
  'photos-products/3275461000921_1.jpg': [
    { format: 'qr_code', text: 'http://www.petitgas.fr/fr/?m=cadeaux' },
  ],
  'photos-products/8710908934711_1.jpg': [{ format: 'data_matrix', text: '7050907' }],
};

/**
 * In place of the published labels. This one lacks the y of "photography", which zxing-wasm also gives from a
 * resampled copy.
 * @type {Record<string, import('./sets.mjs').Label[]>}
 */
export const CORRECTED = {
  'photos-qr-phone/qrcode-2-13.jpg': [
    { format: 'qr_code', text: 'The 2005 USGS aerial photography of the Washington Monument is censored.' },
  ],
};
