import { html } from '../../../shared/dom.js';
import type { TaxMode } from '../../bill/pricing.js';
import { applyPlan, type ImportPlan, planImport } from '../../catalogue/import-plan.js';
import { count } from '../../catalogue/text.js';
import { currencyOf } from '../../money/currency.js';
import { currenciesWritten } from '../../money/currency-signs.js';
import { remembering } from '../../reader/fields.js';
import type { Choices, Preview } from '../../reader/preview.js';
import type { Snapshot, Till } from '../../storage/till.js';
import { TillError } from '../../till-error.js';
import { PriceListFile } from '../../workers/price-list-file.js';
import { button, fill, submitButton } from '../parts/controls.js';
import { type Dialog, openDialog } from '../parts/dialog.js';
import { explain, notice, showToast } from '../parts/messages.js';
import { type Change, importChoices } from './import-choices.js';
import { importReport } from './import-report.js';
import { importTexts } from './import-texts.js';

/** Previews a price list. Nothing is stored before Import, which stores just what the preview says, or nothing. */
class ImportDialog {
  readonly #till: Till;
  readonly #file: PriceListFile;
  readonly #dialog: Dialog;
  readonly #progress = html('progress', { 'aria-label': 'Progress' });
  readonly #controls = html('div', { class: 'slot' });
  readonly #change: Change = (changes) =>
    this.#isStoring || this.read({ ...this.#choices, ...changes(this.#choices) });
  readonly #texts = importTexts(this.#change);
  readonly #report = html(
    'div',
    { class: 'stack tight' },
    html('p', { class: 'muted' }, 'Reading the file…'),
  );
  readonly #removeAbsent = html('input', { type: 'checkbox' });
  readonly #submit = submitButton('Import');
  #choices: Choices = {};
  /** The till as the latest reading found it. */
  #basis: Snapshot | undefined;
  #plan: ImportPlan | undefined;
  #isStoring = false;

  constructor(till: Till, file: File) {
    this.#till = till;
    this.#file = new PriceListFile(file);
    const followTill = () => this.#isStoring || this.#isCurrent(till.state) || this.read(this.#choices);
    till.addEventListener('change', followTill);
    this.#removeAbsent.onchange = () => this.#enableImport();
    this.#dialog = openDialog({
      title: `Import ${file.name}`,
      look: 'wide',
      body: [this.#texts.element, this.#controls, this.#report],
      actions: [this.#progress, this.#submit],
      onSubmit: () => this.#store(),
      onClose: () => {
        till.removeEventListener('change', followTill);
        this.#file.close();
      },
    });
  }

  async read(choices: Choices): Promise<void> {
    const basis = this.#till.state;
    this.#basis = basis;
    this.#choices = choices;
    this.#plan = undefined;
    this.#enableImport();
    this.#showProgress(undefined);
    try {
      const preview = await this.#file.read(choices, basis.settings, (done) => this.#showProgress(done));
      if (basis === this.#basis) this.#show(preview, basis);
    } catch (error) {
      fill(this.#report, html('div', { role: 'alert' }, notice('danger', explain(error))));
    }
    if (basis === this.#basis) this.#progress.hidden = true;
  }

  #isCurrent({ catalogueRevision, settings }: Snapshot): boolean {
    return (
      catalogueRevision === this.#basis?.catalogueRevision &&
      settings.weightUnit === this.#basis.settings.weightUnit &&
      settings.tax.mode === this.#basis.settings.tax.mode
    );
  }

  #showProgress(fraction: number | undefined): void {
    this.#progress.hidden = false;
    if (fraction === undefined) this.#progress.removeAttribute('value');
    else this.#progress.value = fraction;
  }

  #show(preview: Preview, { catalogue, settings }: Snapshot): void {
    const focused = this.#controls.querySelector(':focus');
    fill(this.#controls, importChoices(preview, this.#choices, this.#change));
    this.#texts.show(preview.layouts);
    const controls = [...this.#controls.querySelectorAll<HTMLSelectElement>('select, input, button')];
    // A question that has been answered is gone, and the focus goes on to the next.
    if (focused) (controls.find(({ name }) => name === focused.getAttribute('name')) ?? controls[0])?.focus();

    const { list } = preview;
    if (!list) {
      fill(this.#report);
      return;
    }
    const plan = planImport(catalogue, list);
    this.#plan = plan;
    // With the wrong column for the barcodes, every product would seem to be absent.
    const canRemove = plan.absent.length > 0 && list.products.length > 0;
    this.#removeAbsent.checked = false;
    const statesTax = list.products.some(({ taxRate }) => taxRate !== undefined);
    const atDefault = list.products.filter(
      ({ taxRate }, index) => taxRate === undefined && list.coverage[index]?.tax !== 'nothing',
    ).length;
    const kept = `Nothing can be deleted, as ${count(plan.untraced, 'row')} with a problem could be any of the products that seem to be missing.`;
    const removal = `Delete the ${count(plan.absent.length, 'product')} that this file does not list`;
    fill(
      this.#report,
      list.products.length + list.problems.length === 0 &&
        notice('warning', 'There are no products below the headings.'),
      list.foreignSign && this.#currencyWarning(list.foreignSign, settings.currency.code),
      settings.tax.mode === 'off' && statesTax && this.#taxOffer(),
      settings.tax.mode !== 'off' &&
        settings.tax.defaultRate === 0 &&
        statesTax &&
        atDefault > 0 &&
        notice(
          'warning',
          `The default tax rate in Settings is 0%, and applies to ${count(atDefault, 'product')} of this list.`,
        ),
      ...importReport(list, plan, settings),
      canRemove &&
        (plan.untraced > 0
          ? html('p', { class: 'muted' }, kept)
          : html('label', { class: 'check' }, this.#removeAbsent, removal)),
    );
    this.#enableImport();
  }

  #currencyWarning(sign: string, tillCurrency: string): HTMLElement {
    const [code, other] = new Set(currenciesWritten(sign));
    const text = `The prices are marked “${sign}”, but the till counts in ${tillCurrency}. Nothing is converted.`;
    if (!code || other) return notice('warning', `${text} You can change the currency in Settings.`);
    const change = () =>
      this.#dialog.attempt(() => this.#till.changeSettings({ currency: currencyOf(code) }));
    return notice('warning', text, button(`Count in ${code}`, change, 'small'));
  }

  #taxOffer(): HTMLElement {
    const offer = (label: string, mode: TaxMode) =>
      button(
        label,
        () =>
          this.#dialog.attempt(() =>
            this.#till.changeSettings({ tax: { ...this.#till.state.settings.tax, mode } }),
          ),
        'small',
      );
    const text = 'The list has tax rates, but the till works out no tax yet.';
    return notice(
      'warning',
      text,
      offer('Prices include tax', 'included'),
      offer('Add tax to prices', 'added'),
    );
  }

  #enableImport(): void {
    const plan = this.#plan;
    this.#submit.disabled =
      !plan || (plan.added.length + plan.changed.length === 0 && !this.#removeAbsent.checked);
  }

  async #store(): Promise<void> {
    const plan = this.#plan;
    if (!plan) throw new TillError('The file is still being read.');
    const removeAbsent = this.#removeAbsent.checked;
    this.#isStoring = true;
    try {
      await this.#till.changeCatalogue(
        (state) => {
          if (!this.#isCurrent(state))
            throw new TillError('The products have just changed in another tab. Check the preview again.');
          return applyPlan(state.catalogue, plan, removeAbsent);
        },
        (done) => this.#showProgress(done),
      );
      const { answers } = this.#choices;
      if (answers)
        await this.#till.changeSettings({ layouts: remembering(this.#till.state.settings.layouts, answers) });
    } finally {
      this.#isStoring = false;
      this.#progress.hidden = true;
    }
    const deleted = removeAbsent ? `, ${plan.absent.length.toLocaleString('en')} deleted` : '';
    showToast(
      `${count(plan.added.length, 'product')} added, ${plan.changed.length.toLocaleString('en')} changed${deleted}`,
    );
  }
}

export const openImport = (till: Till, file: File): Promise<void> => new ImportDialog(till, file).read({});
