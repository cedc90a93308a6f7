export * from '../../support/index.mjs';
export * from './axe.mjs';
export * from './chromium.mjs';
export * from './hooks.ts';
export * from './live-camera.mjs';
export * from './server.mjs';
