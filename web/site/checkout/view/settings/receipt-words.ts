import { html } from '../../../shared/dom.js';
import { RECEIPT_WORDS, type Words } from '../../bill/receipt-words.js';
import { tidy } from '../../catalogue/text.js';
import type { Till } from '../../storage/till.js';
import { field, input, submitButton } from '../parts/controls.js';
import { openDialog } from '../parts/dialog.js';
import { showToast } from '../parts/messages.js';

export function openReceiptWords(till: Till): void {
  const fields = Object.entries(RECEIPT_WORDS).map(([key, word]) => ({
    key,
    word,
    control: input({ value: till.state.settings.words[key as keyof Words], placeholder: word }),
  }));

  async function save(): Promise<void> {
    const typed = fields.map(({ key, control }) => [key, tidy(control.value)]);
    await till.changeSettings({ words: Object.fromEntries(typed.filter(([, word]) => word !== '')) });
    showToast('Saved');
  }

  openDialog({
    title: 'Words on the receipt',
    body: [
      html(
        'p',
        { class: 'muted' },
        'Write each in your own language, or leave it as it is. Finished bills keep their words.',
      ),
      html('div', { class: 'field-pair' }, ...fields.map(({ word, control }) => field(word, control))),
    ],
    actions: [submitButton('Save')],
    onSubmit: save,
  });
}
