import { GuardbarError } from '../errors.ts';
import { allocated, type Engine } from './engine.ts';
import type { PackedOptions } from './options.ts';
import { toBarcode, toBarcodes } from './results.ts';
import type { Barcode, BarcodeStream, Frame, Hint } from './types.ts';

/** In the order of the core's `Hint`. */
const HINTS = [
  null,
  'move-closer',
  'move-back',
  'hold-still',
  'more-light',
  'glare',
  'partly-out-of-view',
] as const;

export function disposed(what: string): GuardbarError {
  return new GuardbarError('disposed', `This ${what} has been disposed. Create another.`);
}

export class EngineStream implements BarcodeStream {
  visible: Barcode[] = [];
  hint: Hint | null = null;
  barsInView = false;
  #engine: Engine | null;
  readonly #address: number;
  readonly #onDispose: (() => void) | undefined;

  constructor(engine: Engine, options: PackedOptions, repeatAfterMs = -1, onDispose?: () => void) {
    this.#engine = engine;
    this.#address = allocated(engine.bindings.newStream(...options, repeatAfterMs));
    this.#onDispose = onDispose;
  }

  push(frame: Frame, timeMs: number): Barcode[] {
    const engine = this.#engine;
    if (!engine) throw disposed('stream');
    if (!Number.isFinite(timeMs)) {
      throw new GuardbarError('invalid-frame', `push needs the frame's time in milliseconds, not ${timeMs}.`);
    }
    const result = engine.bindings.push(this.#address, ...engine.upload(frame), timeMs);
    this.visible = result.visible.map(toBarcode);
    this.hint = HINTS[result.hint] ?? null;
    this.barsInView = result.barsInView !== 0;
    return toBarcodes(result);
  }

  dispose(): void {
    this.#engine?.bindings.deleteStream(this.#address);
    this.#engine = null;
    this.#onDispose?.();
  }
}
