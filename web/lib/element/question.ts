import type { ScanEvent } from '../camera/types.ts';
import type { Barcode } from '../decoder/types.ts';
import type { AllLabels } from './labels.ts';

/** `true` accepts a code. `false` refuses it, and so does a string, which is shown as the reason. */
export type Answer = boolean | string;

export interface BeforeScanEvent extends ScanEvent {
  /**
   * Shows the code as pending until the answer comes. A rejection refuses it. On an event that is cancelled,
   * a string only says why the code is passed over. Call it before the listener's first `await`.
   */
  waitUntil(answer: Answer | PromiseLike<Answer>): void;
}

/** What a page's `beforescan` listeners made of a code. */
export interface Question {
  barcode: Barcode;
  isPassedOver: boolean;
  /** Where they gave one to wait for: true, or why not, which may be ''. */
  answer: Promise<true | string> | undefined;
}

/** Only `true` accepts, so that a forgotten `return` or an unread response lets no one through a gate. */
async function settle(given: unknown, labels: AllLabels): Promise<true | string> {
  try {
    const answer = await given;
    if (typeof answer === 'boolean' || typeof answer === 'string') return answer || '';
    throw new TypeError(`It must give true, false or a string, not ${answer}.`);
  } catch (error) {
    console.warn('guardbar: the promise given to waitUntil failed, so the code is refused.', error);
    return labels['check-failed'];
  }
}

export function ask(host: EventTarget, barcode: Barcode, labels: AllLabels): Question {
  const answers: Promise<true | string>[] = [];
  const event = new Event('beforescan', { bubbles: true, composed: true, cancelable: true });
  const waitUntil = (answer: unknown): void => {
    if (event.eventPhase === Event.NONE) {
      throw new DOMException('Call waitUntil before the listener’s first await.', 'InvalidStateError');
    }
    answers.push(settle(answer, labels));
  };
  const isPassedOver = !host.dispatchEvent(Object.assign(event, { barcode, waitUntil }));
  if (answers.length === 0) return { barcode, isPassedOver, answer: undefined };
  const answer = Promise.all(answers).then((all) => all.find((each) => each !== true) ?? true);
  return { barcode, isPassedOver, answer };
}
