import { html } from '../../../shared/dom.js';
import { iconButton, input } from '../parts/controls.js';

export interface StepperActions {
  step(id: number, step: number): void;
  typeQuantity(id: number, text: string): void;
  /** Returns to the field for the next code. */
  leave(): void;
}

export interface Stepper {
  element: HTMLElement;
  /** What is being typed stays. */
  show(quantity: string): void;
}

/** The quantity of a line or of a pending scan, between its − and its +. */
export function stepper(id: number, name: string, actions: StepperActions): Stepper {
  const quantity = input({ 'aria-label': `Quantity of ${name}`, inputmode: 'decimal' });
  let stored = '';
  quantity.onfocus = () => quantity.select();
  quantity.onblur = () => {
    const typed = quantity.value;
    // The field shows what is stored until the change is.
    quantity.value = stored;
    if (typed !== stored) actions.typeQuantity(id, typed);
  };
  quantity.onkeydown = (event) => {
    if (event.key === 'Escape') quantity.value = stored;
    if (event.key !== 'Escape' && event.key !== 'Enter') return;
    event.preventDefault();
    quantity.blur();
    actions.leave();
  };

  return {
    element: html(
      'div',
      { class: 'stepper' },
      iconButton('minus', `One fewer ${name}`, () => actions.step(id, -1)),
      quantity,
      iconButton('plus', `One more ${name}`, () => actions.step(id, 1)),
    ),
    show(value) {
      const isUntouched = quantity.value === stored;
      stored = value;
      if (isUntouched) quantity.value = stored;
      if (isUntouched && quantity === document.activeElement) quantity.select();
    },
  };
}
