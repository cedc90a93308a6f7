import type { ScannerOptions } from '../camera/types.ts';

export const optionAttributes = [
  'formats',
  'add-ons',
  'code39-full-ascii',
  'code39-check-character',
  'itf-lengths',
  'msi-check',
  'code11-check',
  'industrial-check',
  'telepen-mode',
  'repeat-after-ms',
  'capture',
  'wasm-url',
];

/** Vue and React 18 write a false boolean on a custom element as the text "false". */
export function flag(element: Element, name: string): boolean {
  return (element.getAttribute(name) ?? 'false') !== 'false';
}

/** Not yet checked: `Scanner` and `scan` do that. */
export function optionsOf(element: Element): ScannerOptions {
  const text = (name: string): string | undefined => element.getAttribute(name)?.trim() || undefined;
  const list = (name: string): string[] | undefined => text(name)?.match(/[^\s,]+/g) ?? undefined;
  const repeatAfter = text('repeat-after-ms');
  return {
    formats: list('formats'),
    addOns: text('add-ons'),
    code39FullAscii: flag(element, 'code39-full-ascii'),
    code39CheckCharacter: flag(element, 'code39-check-character'),
    itfLengths: list('itf-lengths')?.map(Number),
    msiCheck: text('msi-check'),
    code11Check: text('code11-check'),
    industrialCheck: text('industrial-check'),
    telepenMode: text('telepen-mode'),
    repeatAfterMs: repeatAfter && Number(repeatAfter),
    capture: text('capture'),
    wasmUrl: text('wasm-url'),
  } as ScannerOptions;
}
