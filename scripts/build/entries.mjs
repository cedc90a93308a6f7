/** The package's public names: each one's source under web/lib, and its file in the built library. */
export const entries = [
  { name: 'guardbar', source: 'index.ts', file: 'index' },
  { name: 'guardbar/element', source: 'element/index.ts', file: 'element' },
  { name: 'guardbar/detector', source: 'detector/index.ts', file: 'detector' },
  { name: 'guardbar/polyfill', source: 'detector/polyfill.ts', file: 'polyfill' },
  { name: 'guardbar/files', source: 'files/index.ts', file: 'files' },
  { name: 'guardbar/gs1', source: 'gs1/index.ts', file: 'gs1' },
];
