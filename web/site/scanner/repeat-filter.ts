import type { Barcode } from 'guardbar';
import type { GuardbarScannerElement } from 'guardbar/element';

/** A code that was in view at a restart, and is read within this time of it, has not been put down. */
const SAME_SHOWING_MS = 3000;

const keyOf = ({ gtin, rawValue }: Barcode): string => gtin ?? rawValue;

/** New formats restart the scanner, which then reports the codes in view again. This tells those from new ones. */
export class RepeatFilter {
  readonly #camera: GuardbarScannerElement;
  #inView: string[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(camera: GuardbarScannerElement) {
    this.#camera = camera;
    camera.addEventListener('statechange', () => this.#forgetSoon());
  }

  /** Call just before the restart. */
  expectRepeats(): void {
    this.#inView.push(...this.#camera.visible.map(keyOf));
    this.#forgetSoon();
  }

  isRepeat(barcode: Barcode): boolean {
    const index = this.#inView.indexOf(keyOf(barcode));
    if (index >= 0) this.#inView.splice(index, 1);
    return index >= 0;
  }

  /** The time counts from when the scanner is at work again. */
  #forgetSoon(): void {
    clearTimeout(this.#timer);
    if (this.#camera.state !== 'scanning') return;
    this.#timer = setTimeout(() => this.#inView.splice(0), SAME_SHOWING_MS);
  }
}
