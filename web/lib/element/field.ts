import { GuardbarError } from '../errors.ts';

/** The field that the element's `for` names, in the same document or shadow tree. */
export function findField(element: Element): HTMLInputElement {
  const id = element.getAttribute('for') ?? '';
  const field = (element.getRootNode() as Partial<Document>).getElementById?.(id);
  if (field && 'value' in field) return field as HTMLInputElement;
  throw new GuardbarError('invalid-option', `No field has the id "${id}" that "for" names.`);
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
