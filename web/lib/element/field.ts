import { GuardbarError } from '../errors.ts';

function fieldOf(element: Element): HTMLInputElement | undefined {
  const id = element.getAttribute('for') ?? '';
  const field = (element.getRootNode() as Partial<Document>).getElementById?.(id);
  return field && 'value' in field ? (field as HTMLInputElement) : undefined;
}

/** The field that the element's `for` names, in the same document or shadow tree. */
export function findField(element: Element): HTMLInputElement {
  const field = fieldOf(element);
  if (field) return field;
  const id = element.getAttribute('for');
  throw new GuardbarError('invalid-option', `No field has the id "${id}" that "for" names.`);
}

/** As HTML has it: a disabled fieldset disables all that is in it, but for its first legend. */
function isInDisabledFieldset(element: Element): boolean {
  for (let child = element; child.parentElement; child = child.parentElement) {
    if (child.matches('fieldset[disabled]>:not(legend:first-of-type)')) return true;
  }
  return false;
}

/** Whether a scan button may not be used: where a native button could not be, or for a disabled field. */
export function isDisabled(element: Element): boolean {
  return isInDisabledFieldset(element) || (fieldOf(element)?.matches(':disabled') ?? false);
}

/**
 * Calls back when `isDisabled` may have changed. A form-associated element would be told of its fieldset,
 * but not of its field, and would take a place in its form's `elements`.
 */
export function watchDisabled(element: Element, signal: AbortSignal, look: () => void): void {
  const observer = new MutationObserver(look);
  observer.observe(element.getRootNode(), {
    subtree: true,
    childList: true,
    attributeFilter: ['disabled', 'id'],
  });
  signal.addEventListener('abort', () => observer.disconnect());
}

/** A field of numbers, of dates or of options turns other text into nothing, or into something else. */
export function canHold(field: HTMLInputElement, value: string): boolean {
  if (!field.matches('input,select,textarea')) return true;
  if (field.type === 'file') return false;
  const trial = field.cloneNode(true) as HTMLInputElement;
  trial.value = value;
  // Dropping line breaks, or the spaces round an address, is no harm.
  const bare = (text: string): string => text.replace(/\s/g, '');
  return bare(trial.value) === bare(value) && !(field.maxLength >= 0 && trial.value.length > field.maxLength);
}

export function fillField(field: HTMLInputElement, value: string): void {
  // React wraps `value` on the field itself, and ignores an `input` event for a value that it
  // saw being set. The prototype's setter goes past it, as typing does.
  Reflect.set(Object.getPrototypeOf(field), 'value', value, field);
  field.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  field.dispatchEvent(new Event('change', { bubbles: true }));
}

/** After a turn of the event loop, by which a framework has rendered the new value. */
export function submitForm(field: HTMLInputElement): void {
  const { form } = field;
  if (form) setTimeout(() => form.requestSubmit());
}
