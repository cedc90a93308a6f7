import { byId } from '../shared/dom.js';

const NOT_A_FILE =
  'That was a link or text. Save the image and drop its file, or copy the image and paste it.';

/** Takes files from the file chooser, a drop anywhere on the page, and the clipboard. */
export function setUpImageInputs(open: (files: File[]) => void, complain: (problem: string) => void): void {
  const input = byId('file', HTMLInputElement);
  const dropTarget = byId('drop-target', HTMLElement);

  function take(files: FileList | null | undefined): boolean {
    if (!files?.length) return false;
    // The result would be hidden behind it.
    document.querySelector<HTMLDialogElement>('dialog[open]')?.close();
    open([...files]);
    return true;
  }

  for (const id of ['choose', 'camera-choose']) {
    byId(id, HTMLButtonElement).addEventListener('click', () => input.click());
  }
  input.addEventListener('change', () => {
    take(input.files);
    input.value = ''; // Or the same file could not be chosen twice.
  });
  document.addEventListener('paste', (event) => {
    if (take(event.clipboardData?.files)) event.preventDefault();
  });

  // A drag enters the next element before it leaves the last, so only a count tells when it leaves the page.
  let depth = 0;
  const setDepth = (next: number) => {
    depth = Math.max(0, next);
    dropTarget.hidden = depth === 0;
  };
  document.addEventListener('dragenter', (event) => {
    if (event.dataTransfer?.types.includes('Files')) setDepth(depth + 1);
  });
  document.addEventListener('dragleave', () => setDepth(depth - 1));
  // Without both of these the browser would leave the page for whatever was dropped.
  document.addEventListener('dragover', (event) => event.preventDefault());
  document.addEventListener('drop', (event) => {
    event.preventDefault();
    setDepth(0);
    if (!take(event.dataTransfer?.files)) complain(NOT_A_FILE);
  });
}
