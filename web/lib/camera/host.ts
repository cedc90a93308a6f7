import type { PICKS } from '../decoder/options.ts';

/** What the element tells the scanners on its video, beyond their options. */
export interface Host {
  /** What must be rendered. Any other `Scanner` may read from a video that is hidden on purpose. */
  stage: Element;
  pick(): (typeof PICKS)[number] | undefined;
  onLensChange(): void;
}

export const hostOf = new WeakMap<HTMLVideoElement, Host>();
