import { byId, html } from '../shared/dom.js';
import { packArt } from './pack-art.js';
import { formatPrice, PRODUCTS, type Product, search } from './products.js';

function productCard(product: Product, add: (product: Product) => void): HTMLElement {
  const { name, size, cents } = product;
  const button = html(
    'button',
    { type: 'button', class: 'button small', 'aria-label': `Add ${name}` },
    'Add',
  );
  button.addEventListener('click', () => add(product));
  return html(
    'li',
    { class: 'card product' },
    packArt(product),
    html('h3', {}, name),
    html('p', { class: 'muted' }, size),
    html('div', { class: 'buy' }, html('b', { class: 'numeric' }, formatPrice(cents)), button),
  );
}

export class Shelf {
  readonly #cards: Map<Product, HTMLElement>;

  constructor(add: (product: Product) => void) {
    this.#cards = new Map(PRODUCTS.map((product) => [product, productCard(product, add)]));
    byId('shelf', HTMLElement).append(...this.#cards.values());
    this.filter('');
  }

  filter(query: string): void {
    const matches = search(query);
    for (const [product, card] of this.#cards) card.hidden = !matches.includes(product);
    byId('shelf-count', HTMLElement).textContent =
      `${matches.length} product${matches.length === 1 ? '' : 's'}`;
    const empty = byId('shelf-empty', HTMLElement);
    empty.hidden = matches.length > 0;
    empty.textContent = `Nothing matches “${query}”.`;
  }

  /** Marks the product that a scan found. */
  highlight(found: Product | undefined): void {
    for (const [product, card] of this.#cards) card.classList.toggle('found', product === found);
  }
}
