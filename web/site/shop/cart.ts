import { byId, html } from '../shared/dom.js';
import { Stored } from '../shared/stored.js';
import { packArt } from './pack-art.js';
import { formatPrice, PRODUCTS, type Product } from './products.js';

/** A line keeps its elements while its quantity changes, so that its buttons keep the focus. */
interface Line {
  quantity: number;
  row: HTMLElement;
  count: HTMLElement;
  amount: HTMLElement;
}

const isQuantity = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) > 0;

export class Cart {
  readonly #lines = new Map<Product, Line>();
  /** Quantities by barcode. */
  readonly #stored = new Stored<number>('guardbar-shop-cart', isQuantity, () => this.#restore());
  readonly #clear = byId('cart-clear', HTMLButtonElement);

  constructor() {
    this.#clear.addEventListener('click', () => {
      for (const [product, { quantity }] of this.#lines) this.change(product, -quantity);
    });
    // Where the cart is not beside the shelf, a bar stands in for it until it is scrolled into view.
    const bar = byId('cart-bar', HTMLElement);
    new IntersectionObserver((entries) => {
      bar.classList.toggle('at-cart', entries.at(-1)?.isIntersecting);
    }).observe(byId('cart-total', HTMLElement));
    this.#restore();
  }

  get summary(): { count: number; cents: number } {
    const summary = { count: 0, cents: 0 };
    for (const [{ cents }, { quantity }] of this.#lines) {
      summary.count += quantity;
      summary.cents += quantity * cents;
    }
    return summary;
  }

  change(product: Product, by: number): void {
    const quantity = (this.#lines.get(product)?.quantity ?? 0) + by;
    this.#stored.set(product.barcode, quantity || undefined);
    this.#show(product, quantity);
    // The button that did it has gone.
    if (quantity === 0) byId('cart-title', HTMLElement).focus({ preventScroll: true });
    this.#showTotals();
  }

  #restore(): void {
    const stored = this.#stored.entries;
    for (const product of this.#lines.keys()) if (!stored.has(product.barcode)) this.#show(product, 0);
    for (const [barcode, quantity] of stored) {
      const product = PRODUCTS.find((each) => each.barcode === barcode);
      if (product) this.#show(product, quantity);
    }
    this.#showTotals();
  }

  #show(product: Product, quantity: number): void {
    const line = this.#lines.get(product) ?? this.#addLine(product);
    line.quantity = quantity;
    line.count.textContent = String(line.quantity);
    line.amount.textContent = formatPrice(line.quantity * product.cents);
    if (line.quantity === 0) {
      this.#lines.delete(product);
      line.row.remove();
    }
  }

  #addLine(product: Product): Line {
    const stepButton = (sign: string, label: string, by: number) => {
      const button = html('button', { type: 'button', 'aria-label': `${label} ${product.name}` }, sign);
      button.addEventListener('click', () => this.change(product, by));
      return button;
    };
    const count = html('output', { class: 'numeric', 'aria-label': `Quantity of ${product.name}` });
    const amount = html('span', { class: 'amount numeric' });
    const row = html(
      'li',
      {},
      packArt(product),
      html('span', { class: 'name' }, product.name),
      html(
        'span',
        { class: 'stepper' },
        stepButton('−', 'One less', -1),
        count,
        stepButton('+', 'One more', 1),
      ),
      amount,
    );
    const line = { quantity: 0, row, count, amount };
    this.#lines.set(product, line);
    byId('cart-lines', HTMLElement).append(row);
    return line;
  }

  #showTotals(): void {
    const { count, cents } = this.summary;
    byId('cart-count', HTMLElement).textContent = String(count);
    byId('cart-total', HTMLElement).textContent = formatPrice(cents);
    byId('cart-bar-count', HTMLElement).textContent = String(count);
    byId('cart-bar-total', HTMLElement).textContent = formatPrice(cents);
    byId('cart-bar', HTMLElement).hidden = count === 0;
    byId('cart-empty', HTMLElement).hidden = count > 0;
    this.#clear.hidden = count === 0;
  }
}
