import { html } from '../../../shared/dom.js';
import { splitMultiplier } from '../../bill/typed.js';
import { gtinsOf } from '../../catalogue/codes.js';
import type { Product } from '../../catalogue/product.js';
import { fold } from '../../catalogue/text.js';
import type { Till } from '../../storage/till.js';
import { input, searchBox } from '../parts/controls.js';
import { priceText } from '../products/columns.js';

interface Handlers {
  onText(text: string, multiplier: string): void;
  onProduct(product: Product, multiplier: string): void;
}

export interface Entry {
  element: HTMLElement;
  field: HTMLInputElement;
  /** The "3" of a "3*" that waits in the field for a product, or ''. It is used up. */
  takeMultiplier(): string;
}

const SUGGESTIONS = 6;

/** One word with a digit in it may come from a USB scanner, and must never sell a product that merely resembles it. */
export const looksLikeCode = (text: string): boolean => /^\S*\d\S*$/.test(text) || /^[\d\s]+$/.test(text);

/** "7up" has a digit, and is still how a word of "7up can" begins. */
const beginsName = (text: string, product: Product | undefined): boolean =>
  /\p{L}/u.test(text) && ` ${fold(product?.name ?? '')}`.includes(` ${fold(text)}`);

/** The field for a code or a name, which suggests products. */
export function entry(till: Till, { onText, onProduct }: Handlers): Entry {
  const list = html('div', {
    id: 'suggestions',
    role: 'listbox',
    'aria-label': 'Matching products',
    hidden: true,
  });
  const field = input({
    role: 'combobox',
    'aria-label': 'Barcode or product name',
    'aria-autocomplete': 'list',
    'aria-controls': list.id,
    'aria-expanded': 'false',
    placeholder: 'Type a barcode or a name',
    autocapitalize: 'off',
    spellcheck: 'false',
    enterkeyhint: 'go',
  });
  let suggested: Product[] = [];
  let chosen = -1;

  function choose(index: number): void {
    chosen = index;
    for (const [at, option] of [...list.children].entries())
      option.setAttribute('aria-selected', String(at === index));
    const option = list.children[index];
    option?.scrollIntoView({ block: 'nearest' });
    if (option) field.setAttribute('aria-activedescendant', option.id);
    else field.removeAttribute('aria-activedescendant');
  }

  function option(product: Product, index: number): HTMLElement {
    const element = html(
      'div',
      { id: `suggestion-${index}`, role: 'option' },
      html('strong', {}, product.name),
      html('span', { class: 'numeric' }, priceText(product, till.state.settings)),
      html('small', { class: 'muted' }, [product.manufacturer, product.code].filter(Boolean).join(' · ')),
    );
    element.onclick = () => take(product);
    return element;
  }

  function suggest(text: string): void {
    const { catalogue } = till.state;
    suggested = text ? catalogue.search(text, SUGGESTIONS).products : [];
    list.replaceChildren(...suggested.map(option));
    list.hidden = suggested.length === 0;
    field.setAttribute('aria-expanded', String(!list.hidden));
    choose(looksLikeCode(text) && !beginsName(text, suggested[0]) ? -1 : 0);
  }

  function take(product: Product | undefined): void {
    const { multiplier, rest } = splitMultiplier(field.value.trim());
    if (rest === '') return;
    field.value = '';
    suggest('');
    if (product) onProduct(product, multiplier);
    else onText(rest, multiplier);
  }

  function takeMultiplier(): string {
    const { multiplier, rest } = splitMultiplier(field.value);
    if (multiplier) field.value = rest;
    return multiplier;
  }

  field.oninput = field.onfocus = () => suggest(splitMultiplier(field.value.trim()).rest);
  field.onblur = () => suggest('');
  list.onmousedown = (event) => event.preventDefault();
  field.onkeydown = (event) => {
    if (event.isComposing || event.ctrlKey || event.metaKey) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    // Some USB scanners end a code with Tab.
    const endsCode = event.key === 'Tab' && field.value.length >= 8 && gtinsOf(field.value).length > 0;
    if (event.key === 'Enter' || endsCode) take(suggested[chosen]);
    else if (step && suggested.length > 0)
      choose((Math.max(chosen + step, -1) + suggested.length) % suggested.length);
    else if (event.key === 'Escape') {
      field.value = '';
      suggest('');
    } else return;
    event.preventDefault();
  };
  return { element: searchBox(field, list), field, takeMultiplier };
}
