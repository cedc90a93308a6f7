import { type Child, html } from '../../../shared/dom.js';
import { button, submitButton, uniqueId } from './controls.js';
import { explain, notice } from './messages.js';

interface DialogOptions {
  title: string;
  /** A class for the dialog. */
  look?: string;
  body: Child[];
  /** They stand after the button that closes it. */
  actions?: Child[];
  closeLabel?: string;
  /** The dialog closes when this succeeds, and otherwise shows why not. */
  onSubmit?(): unknown;
  onClose?(): void;
}

export interface Dialog {
  close(): void;
  /** Runs `work`, and shows its failure in the dialog. Nothing else can be submitted, or close it, meanwhile. */
  attempt(work: () => unknown): Promise<void>;
}

export const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null;

/** Chromium gives a field its focus back after a dialog, but not its caret, and what is typed then goes nowhere. */
function restoreCaret(): void {
  const focused = document.activeElement;
  if (!(focused instanceof HTMLInputElement)) return;
  focused.blur();
  focused.focus({ preventScroll: true });
}

export function openDialog(options: DialogOptions): Dialog {
  const heading = html('h2', { id: uniqueId() }, options.title);
  const failure = html('div', { role: 'alert' });
  const cancel = button(options.closeLabel ?? 'Cancel', () => isBusy || close());
  const form = html(
    'form',
    {},
    heading,
    html('div', { class: 'dialog-body' }, ...options.body),
    failure,
    html('div', { class: 'dialog-actions' }, cancel, ...(options.actions ?? [])),
  );
  const dialog = html(
    'dialog',
    { class: `dialog ${options.look ?? ''}`, 'aria-labelledby': heading.id },
    form,
  );
  let isBusy = false;

  // The close event comes a task late, when a scanner may already be typing the next code.
  function close(): void {
    if (!dialog.isConnected) return;
    dialog.close();
    dialog.remove();
    restoreCaret();
    options.onClose?.();
  }

  async function attempt(work: () => unknown): Promise<void> {
    if (isBusy) return;
    isBusy = true;
    failure.replaceChildren();
    try {
      await work();
    } catch (error) {
      failure.replaceChildren(notice('danger', explain(error)));
    } finally {
      isBusy = false;
    }
  }

  form.onsubmit = (event) => {
    event.preventDefault();
    attempt(async () => {
      await options.onSubmit?.();
      close();
    });
  };
  dialog.oncancel = (event) => {
    // A file input's own cancel event bubbles.
    if (event.target !== dialog) return;
    event.preventDefault();
    if (!isBusy) close();
  };
  dialog.onclose = close;
  document.body.append(dialog);
  dialog.showModal();
  return { close, attempt };
}

/** Asks before something that cannot be undone. The focus starts on Cancel. */
export function confirmThen(title: string, text: string, label: string, action: () => unknown): void {
  openDialog({
    title,
    body: [html('p', {}, text)],
    actions: [submitButton(label, 'danger')],
    onSubmit: action,
  });
}
