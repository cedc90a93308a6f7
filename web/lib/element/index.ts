import { GuardbarScannerElement } from './element.ts';

export type { Labels } from './labels.ts';
export type { Answer, BeforeScanEvent } from './question.ts';
export { GuardbarScannerElement };

declare global {
  interface HTMLElementTagNameMap {
    'guardbar-scanner': GuardbarScannerElement;
  }
}

// A server has no registry, and a page may load two copies of this module.
if (globalThis.customElements && !customElements.get('guardbar-scanner')) {
  customElements.define('guardbar-scanner', GuardbarScannerElement);
}
