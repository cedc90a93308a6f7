import { afterAll, afterEach, beforeAll } from 'vitest';
import { launchChromium } from './chromium.mjs';
import { serve } from './server.mjs';

/** Something that lives as long as the test file or `describe` block. Its fields are set once tests run. */
export function use<T extends { close(): Promise<unknown> }>(open: () => Promise<T>): T {
  const held = {} as T;
  beforeAll(async () => {
    Object.assign(held, await open());
  });
  afterAll(() => held.close?.());
  return held;
}

export function useServer(...args: Parameters<typeof serve>) {
  return use(() => serve(...args));
}

/** Pages are closed after each test. */
export function useChromium(...args: Parameters<typeof launchChromium>) {
  const chromium = use(() => launchChromium(...args));
  afterEach(() => chromium.closePages());
  return chromium;
}

/** For `expect.poll`. The limit only ends a hang. */
export const patiently = { timeout: 60_000, interval: 25 };
