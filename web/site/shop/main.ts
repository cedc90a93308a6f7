import type { GuardbarError } from 'guardbar';
import { GuardbarScannerElement } from 'guardbar/element';
import { copyButton } from '../shared/copy-button.js';
import { byId } from '../shared/dom.js';
import { Cart } from './cart.js';
import { setUpCodes } from './codes.js';
import { packArt } from './pack-art.js';
import { findByBarcode, formatPrice, numberIn, type Product } from './products.js';
import { Shelf } from './shelf.js';
import { announce } from './toast.js';

const scanner = byId('scanner', GuardbarScannerElement);
const field = byId('search', HTMLInputElement);
const cart = new Cart();
const shelf = new Shelf(addToCart);

function addToCart(product: Product): void {
  cart.change(product, 1);
  const { count, cents } = cart.summary;
  announce(`Added ${product.name}`, `${count} in the cart, ${formatPrice(cents)}`, packArt(product));
}

// The element fills the field and submits the form, as a customer would.
field.addEventListener('input', () => shelf.filter(field.value.trim()));
byId('search-form', HTMLFormElement).addEventListener('submit', (event) => {
  event.preventDefault();
  const code = numberIn(field.value.trim());
  if (!code) return;
  const product = findByBarcode(code);
  field.value = '';
  shelf.filter('');
  shelf.highlight(product);
  if (product) addToCart(product);
  else announce(`No product has the barcode ${code}`, 'This demo stocks only the codes on this page.');
});

// A pack may carry an advertisement's QR Code beside the code that names it.
scanner.addEventListener('beforescan', (event) => {
  if (event.barcode.gtin) return;
  event.preventDefault();
  event.waitUntil('That code names no product. Try the barcode on the pack.');
});

setUpCodes(async (image) => {
  // With its dialog closed, the element has nowhere to show a failure.
  const report = ({ error }: { error: GuardbarError }) =>
    announce('The code could not be scanned', scanner.labels[error.code] ?? error.message);
  scanner.addEventListener('error', report);
  await scanner.scanImage(image);
  scanner.removeEventListener('error', report);
});

const snippet = byId('snippet', HTMLElement);
byId('snippet-caption', HTMLElement).append(copyButton(() => snippet.textContent, 'the snippet'));
