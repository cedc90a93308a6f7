/**
 * Opens a dialog from a click. The second click of a double one would land on whatever has come under the
 * pointer, such as the backdrop, and so it is dropped.
 */
export function showDialog(dialog: HTMLDialogElement): void {
  const done = new AbortController();
  const dropRepeat = (event: MouseEvent) => {
    if (event.detail <= 1) return done.abort();
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  for (const type of ['mousedown', 'click'] as const) {
    dialog.addEventListener(type, dropRepeat, { capture: true, signal: done.signal });
  }
  dialog.addEventListener('close', () => done.abort(), { signal: done.signal });
  dialog.showModal();
}
