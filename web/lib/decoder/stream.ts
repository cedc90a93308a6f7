import { GuardbarError } from '../errors.ts';
import { allocated, type Engine } from './engine.ts';
import { checkRegion, type PackedOptions, type PackedStreamOptions, packRegion } from './options.ts';
import { toBarcode, toBarcodes, toQuad } from './results.ts';
import type { AimedCode, Barcode, BarcodeStream, Box, Frame, Hint } from './types.ts';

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
  aim: AimedCode | null = null;
  hint: Hint | null = null;
  barsInView = false;
  #engine: Engine | null;
  #region: Box | null = null;
  readonly #address: number;
  readonly #onDispose: (() => void) | undefined;

  constructor(
    engine: Engine,
    options: PackedOptions,
    streamOptions: PackedStreamOptions,
    onDispose?: () => void,
  ) {
    this.#engine = engine;
    this.#address = allocated(engine.bindings.newStream(...options, ...streamOptions));
    this.#onDispose = onDispose;
  }

  get region(): Box | null {
    return this.#region;
  }

  set region(region: Box | null) {
    this.#region = checkRegion(region);
    this.#engine?.bindings.setRegion(this.#address, packRegion(this.#region));
  }

  push(frame: Frame, timeMs: number): Barcode[] {
    const engine = this.#engine;
    if (!engine) throw disposed('stream');
    if (!Number.isFinite(timeMs)) {
      throw new GuardbarError('invalid-frame', `push needs the frame's time in milliseconds, not ${timeMs}.`);
    }
    const result = engine.bindings.push(this.#address, ...engine.upload(frame), timeMs);
    this.visible = result.visible.map(toBarcode);
    const { aim } = result;
    this.aim = aim && {
      id: aim.id || null,
      cornerPoints: toQuad(aim.corners),
      holdsBack: aim.holdsBack !== 0,
    };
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
