import { type Child, html } from '../../../shared/dom.js';
import { Doubt } from '../../till-error.js';
import { button, submitButton, uniqueId } from './controls.js';
import { explain, notice } from './messages.js';
import { play } from './sounds.js';

/** `isSure` is true when it runs again because the user has confirmed what it doubted. */
type Work = (isSure: boolean) => unknown;

interface DialogOptions {
  title: string;
  /** A class for the dialog. */
  look?: string;
  body: Child[];
  /** They stand after the button that closes it. */
  actions?: Child[];
  closeLabel?: string;
  /** The dialog closes when this succeeds, and otherwise shows why not. */
  onSubmit?: Work;
  onClose?(): void;
}

export interface Dialog {
  close(): void;
  /** Runs `work`, and shows its failure in the dialog. Nothing else can be submitted, or close it, meanwhile. */
  attempt(work: Work): Promise<void>;
  /** Takes back the failure or the warning that it shows. */
  clearAlert(): void;
}

const closers = new Set<() => void>();

export function closeDialogs(): void {
  for (const close of [...closers].reverse()) close();
}

export const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null;

/** Says something in the dialog that is on top. */
export function warnInDialog(text: string): void {
  [...document.querySelectorAll('dialog[open] > form > [role="alert"]')]
    .at(-1)
    ?.replaceChildren(notice('warning', text));
}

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
    closers.delete(close);
    dialog.close();
    dialog.remove();
    restoreCaret();
    options.onClose?.();
  }

  async function attempt(work: Work, isSure = false): Promise<void> {
    if (isBusy) return;
    isBusy = true;
    failure.replaceChildren();
    try {
      await work(isSure);
    } catch (error) {
      play('refused');
      // Enter does not confirm a doubt, as a scanner or a hurried hand would press it again.
      const confirm = button('Yes, it is right', () => attempt(work, true), 'small');
      failure.replaceChildren(
        error instanceof Doubt ? notice('warning', error.message, confirm) : notice('danger', explain(error)),
      );
      // So that what is typed next replaces what was refused.
      if (document.activeElement instanceof HTMLInputElement) document.activeElement.select();
    } finally {
      isBusy = false;
    }
  }

  form.onsubmit = (event) => {
    event.preventDefault();
    attempt(async (isSure) => {
      await options.onSubmit?.(isSure);
      close();
    });
  };
  // A confirmation is for the value that was doubted.
  const clearAlert = () => failure.replaceChildren();
  form.oninput = clearAlert;
  dialog.oncancel = (event) => {
    // A file input's own cancel event bubbles.
    if (event.target !== dialog) return;
    event.preventDefault();
    if (!isBusy) close();
  };
  dialog.onclose = close;
  document.body.append(dialog);
  dialog.showModal();
  closers.add(close);
  return { close, attempt, clearAlert };
}

/** Asks before something that cannot be undone. The focus starts on Cancel. */
export function confirmThen(
  title: string,
  text: string,
  label: string,
  action: () => unknown,
  onClose?: () => void,
): void {
  openDialog({
    title,
    body: [html('p', {}, text)],
    actions: [submitButton(label, 'danger')],
    onSubmit: () => action(),
    onClose,
  });
}
