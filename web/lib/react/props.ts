import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { ScannerOptions } from '../camera/types.ts';
import type { Box } from '../decoder/types.ts';
import { OPTION_NAMES, warnOfUnknownOptions } from '../decoder/unknown-options.ts';
import type { ElementEventMap, GuardbarScannerElement } from '../element/element.ts';
import type { Labels } from '../element/labels.ts';

type Optional<Fields> = { [Name in keyof Fields]?: Fields[Name] | undefined };

/** Each is its event's name after "on". */
export const EVENTS = ['onScan', 'onBeforeScan', 'onFrame', 'onHint', 'onStateChange', 'onError'] as const;

type Handlers = {
  [Name in (typeof EVENTS)[number]]: Lowercase<Name> extends `on${infer Type extends keyof ElementEventMap}`
    ? (event: ElementEventMap[Type]) => void
    : never;
};

type Options = Omit<ScannerOptions, 'pick' | 'wasmUrl' | 'torch' | 'zoom'> &
  Optional<{
    /** The id of the field to fill. With it, the scanner is a button that opens a dialog. */
    for: string;
    /** The same, as React names it on a label. */
    htmlFor: string;
    submit: boolean;
    manual: boolean;
    noBeep: boolean;
    noVibration: boolean;
    pick: 'all' | 'aim' | 'tap';
    labels: Partial<Labels>;
    wasmUrl: string | URL;
  }>;

export type BarcodeScannerProps = Options &
  Optional<Handlers> &
  Omit<HTMLAttributes<GuardbarScannerElement>, keyof Handlers | 'children'>;

type Kebab<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Kebab<Rest>}`
  : '';

type AsAttribute<Value> = Value extends boolean
  ? boolean | ''
  : Value extends string
    ? Value
    : string | (Value & number);

/** Of the tag itself, in JSX. Only React 19 sets its `labels` object, its `source` and its listeners. */
export type TagProps = DetailedHTMLProps<HTMLAttributes<GuardbarScannerElement>, GuardbarScannerElement> & {
  [Name in Exclude<keyof Options, 'htmlFor' | 'labels' | 'source'> as Kebab<Name>]?:
    | AsAttribute<NonNullable<Options[Name]>>
    | undefined;
} & Optional<
    { class: string; labels: string | Partial<Labels>; source: MediaStream | null } & {
      [Name in keyof Handlers as Exclude<Lowercase<Name>, 'onerror'>]: Handlers[Name];
    }
  >;

const OPTIONS = [...OPTION_NAMES, 'for', 'submit', 'manual', 'noBeep', 'noVibration', 'labels'];

/** As text, which React 18 and 19 and their servers all write alike. */
function toText(name: string, value: unknown): string | undefined {
  if (value === undefined || value === null || value === false) return undefined;
  if (value === true) return '';
  if (typeof value !== 'object') return String(value);
  if (name === 'labels') return JSON.stringify(value);
  const { x, y, width, height } = value as Box;
  return String(name === 'region' ? [x, y, width, height] : value);
}

export function toAttributes({ htmlFor, className, source: _, ...props }: BarcodeScannerProps): object {
  const attributes: Record<string, unknown> = { for: htmlFor, class: className };
  for (const [name, value] of Object.entries(props)) {
    if (OPTIONS.includes(name)) {
      const attribute = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
      attributes[attribute] = toText(name, value) ?? attributes[attribute];
    } else if (!EVENTS.includes(name as never)) {
      // What no element has is most likely an option, misspelt or of another scanner.
      const isHtml =
        /^on[A-Z]|^suppress|-/.test(name) || name in (globalThis.HTMLElement?.prototype ?? props);
      if (!isHtml) warnOfUnknownOptions({ [name]: value });
      attributes[name] = value;
    }
  }
  return attributes;
}
