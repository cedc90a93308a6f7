import { type PageOptions, useLibraryPages } from '../camera/fixture.ts';

export const ELEMENT_SCRIPT = `
import '/lib/element.js';
window.element = document.querySelector('guardbar-scanner');
window.field = document.querySelector('input');
window.part = (name) => element.shadowRoot.querySelector('[part=' + name + ']');
if (element) record(element);`;

export const inline = (attributes = ''): PageOptions => ({
  body: `<guardbar-scanner ${attributes}></guardbar-scanner>`,
});

export const besideField = (attributes = ''): PageOptions => ({
  body: `<form action="/found"><label for="code">Code</label><input id="code" name="code">
    <guardbar-scanner for="code" ${attributes}></guardbar-scanner></form>`,
});

export function useElementPages(launch?: Parameters<typeof useLibraryPages>[1]) {
  return useLibraryPages({ script: ELEMENT_SCRIPT }, launch);
}
