import 'guardbar/element';
import type { GuardbarScannerElement } from 'guardbar/element';
import {
  createElement,
  type ForwardRefExoticComponent,
  forwardRef,
  type RefAttributes,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
} from 'react';
import { type BarcodeScannerProps, EVENTS, toAttributes } from './props.ts';

export type { BarcodeScannerProps };

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'guardbar-scanner': import('./props.ts').TagProps;
    }
  }
}

/** The element starts itself before a passive effect runs. React 18 warns of a layout effect on a server. */
const useEarlyEffect = globalThis.document ? useLayoutEffect : useEffect;

/** `<guardbar-scanner>`, with typed props and events. Its `ref` is the element. */
export const BarcodeScanner: ForwardRefExoticComponent<
  BarcodeScannerProps & RefAttributes<GuardbarScannerElement>
> = forwardRef(function BarcodeScanner(props: BarcodeScannerProps, ref) {
  const element = useRef<GuardbarScannerElement>(null);
  useImperativeHandle(ref, () => element.current as GuardbarScannerElement, []);

  // On every render, so that a handler never sees stale state. The camera is not touched by it.
  useEarlyEffect(() => {
    const scanner = element.current as GuardbarScannerElement;
    const listeners = new AbortController();
    for (const name of EVENTS) {
      const listener = props[name] as EventListener | undefined;
      if (listener)
        scanner.addEventListener(name.slice(2).toLowerCase(), listener, { signal: listeners.signal });
    }
    if ('source' in props) scanner.source = props.source;
    return () => listeners.abort();
  });

  return createElement('guardbar-scanner', { ...toAttributes(props), ref: element });
});
