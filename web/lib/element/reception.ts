import { emit } from '../camera/events.ts';
import type { Barcode } from '../decoder/types.ts';
import { flag } from './attributes.ts';
import { type Signal, sound, vibrate } from './feedback.ts';
import { canHold, fillField, findField, isDisabled, submitForm } from './field.ts';
import type { AllLabels } from './labels.ts';
import { ask, type Question } from './question.ts';
import type { View } from './view.ts';

/** An answer that comes sooner needs no word or sound of waiting. */
const NOTICEABLE_WAIT_MS = 150;

/** All that `reset` forgets. */
const newTurn = () => ({
  pending: 0,
  /** A field takes one code, so while one is pending, others wait here. */
  line: new Map<number | undefined, Barcode>(),
  tapped: new Set<number | undefined>(),
});

export interface ReceptionHost extends HTMLElement {
  readonly labels: object;
  readonly visible: Barcode[];
  stop(): void;
}

/** Takes a code from its reading to its `scan`: asks the page, waits for its answer, and tells the user. */
export class Reception {
  readonly #host: ReceptionHost;
  readonly #view: View;
  readonly #onFailure: (error: unknown) => void;
  #turn = newTurn();

  constructor(host: ReceptionHost, view: View, onFailure: (error: unknown) => void) {
    this.#host = host;
    this.#view = view;
    this.#onFailure = onFailure;
  }

  /** Answers that are still to come will be dropped. */
  reset(): void {
    this.#turn = newTurn();
  }

  offerScanned(barcode: Barcode): void {
    // A code that was tapped among several may later be a lone one.
    if (!this.#turn.tapped.has(barcode.id)) this.#offer(barcode);
  }

  offerTapped(barcode: Barcode): void {
    if (this.#view.overlay.statusOf(barcode.id).outcome === 'pending') return;
    this.#turn.tapped.add(barcode.id);
    this.#offer(barcode);
  }

  /** Of a photo's codes, a field takes the first that the page accepts, and an inline scanner all. */
  async offerAll(barcodes: Barcode[]): Promise<void> {
    const turn = this.#turn;
    const wanted: Question[] = [];
    const passedOver: Question[] = [];
    for (const barcode of barcodes) {
      const question = this.#ask(barcode);
      if (question.isPassedOver) passedOver.push(question);
      else if (!this.#isButton || !question.answer || wanted.length > 0) wanted.push(question);
      // Asking may use up a ticket, so the next is asked about only once this one is refused.
      else if ((await this.#conclude(question)) || turn !== this.#turn) return;
    }
    const questions = passedOver.length === barcodes.length ? passedOver : wanted;
    if (!this.#isButton) await Promise.all(questions.map((question) => this.#conclude(question)));
    else for (const question of questions) if (await this.#conclude(question)) return;
  }

  /** For the user's own photo. The page is asked only about the code that they choose. */
  async offerChoice(image: Blob, barcodes: Barcode[]): Promise<void> {
    const choices = [...new Map(barcodes.map((barcode) => [barcode.rawValue, barcode])).values()];
    if (!this.#isButton || choices.length < 2) return this.offerAll(this.#isButton ? choices : barcodes);
    const { choiceButtons } = await import('./photo-choices.ts');
    this.#view.offer(await choiceButtons(image, choices, (barcode) => this.#offer(barcode)));
  }

  #offer(barcode: Barcode): void {
    if (this.#isButton && this.#turn.pending > 0) this.#turn.line.set(barcode.id, barcode);
    else this.#conclude(this.#ask(barcode));
  }

  get #isButton(): boolean {
    return this.#host.hasAttribute('for');
  }

  get #labels(): AllLabels {
    return this.#host.labels as AllLabels;
  }

  #ask(barcode: Barcode): Question {
    return ask(this.#host, barcode, this.#labels);
  }

  /** Resolves to whether the code was taken. Where there is nothing to wait for, all happens at once. */
  async #conclude({ barcode, isPassedOver, answer }: Question): Promise<boolean> {
    const turn = this.#turn;
    if (isPassedOver) {
      const reason = answer && (await answer);
      // From a camera, codes that nobody meant come into view all the time. A photo was meant.
      const text = (reason !== true && reason) || (!barcode.id && this.#labels['passed-over']);
      if (text && turn === this.#turn) this.#view.tell('passed-over', text);
      return false;
    }
    if (!answer) return this.#deliver(barcode, 'scanned');

    turn.pending++;
    this.#view.overlay.statusOf(barcode.id).outcome = 'pending';
    const timer = setTimeout(() => {
      if (turn === this.#turn) this.#signal('pending', this.#labels.pending);
    }, NOTICEABLE_WAIT_MS);
    const reason = await answer;
    clearTimeout(timer);
    turn.pending--;
    if (turn !== this.#turn) return false;
    const isTaken = reason === true ? this.#deliver(barcode, 'accepted') : this.#refuse(barcode, reason);
    const line = [...turn.line.values()];
    turn.line.clear();
    for (const next of line) {
      if (turn === this.#turn && this.#host.visible.some(({ id }) => id === next.id)) this.#offer(next);
    }
    return isTaken;
  }

  #deliver(barcode: Barcode, outcome: 'scanned' | 'accepted'): boolean {
    const host = this.#host;
    let field: HTMLInputElement | undefined;
    try {
      if (this.#isButton && !isDisabled(host)) field = findField(host);
    } catch (error) {
      this.#onFailure(error); // The field has gone, but the scan is not lost.
    }
    if (field && !canHold(field, barcode.rawValue))
      return this.#refuse(barcode, this.#labels['does-not-fit']);

    this.#view.overlay.statusOf(barcode.id).outcome = outcome;
    this.#signal('accepted', outcome === 'accepted' && !field ? this.#labels.accepted : '');
    if (field) {
      host.stop();
      fillField(field, barcode.rawValue);
    }
    this.#view.announce(this.#labels.scanned.replace('{value}', () => barcode.rawValue));
    emit(host, 'scan', { barcode }, { bubbles: true, composed: true });
    if (field && flag(host, 'submit')) submitForm(field);
    return true;
  }

  #refuse(barcode: Barcode, reason: string): false {
    this.#view.overlay.statusOf(barcode.id).outcome = 'refused';
    this.#signal('refused', reason || this.#labels.refused);
    return false;
  }

  #signal(signal: Signal, text: string): void {
    if (!flag(this.#host, 'no-beep')) sound(signal);
    if (!flag(this.#host, 'no-vibration')) vibrate(signal);
    this.#view.tell(signal, text);
  }
}
