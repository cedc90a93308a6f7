export * from './files.mjs';
export * from './frames.mjs';
export * from './random.mjs';
export * from './sheets.mjs';
export * from './symbols.mjs';
