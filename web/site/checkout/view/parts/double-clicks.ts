/** Two taps this close in time and place are a double tap. Phones do not count them as they count clicks. */
const DOUBLE_TAP_MS = 350;
const DOUBLE_TAP_PIXELS = 24;

/**
 * The first click of a double click may remove a row or open a dialog, and so bring another button under the pointer.
 * The second must not press that one. A button that stays takes every click.
 */
export function guardDoubleClicks(): void {
  let last: { click: MouseEvent; pressed: Element | null } | undefined;
  let isTouch = false;

  function isSecond(click: MouseEvent, first: MouseEvent): boolean {
    if (!isTouch) return click.detail > 1;
    const pixels = Math.hypot(click.clientX - first.clientX, click.clientY - first.clientY);
    return click.timeStamp - first.timeStamp <= DOUBLE_TAP_MS && pixels <= DOUBLE_TAP_PIXELS;
  }

  function onClick(click: MouseEvent): void {
    // The keyboard and scripts click with no count.
    if (click.detail === 0 || !(click.target instanceof Element)) return;
    const pressed = click.target.closest('button');
    if (pressed && last && pressed !== last.pressed && isSecond(click, last.click)) {
      click.preventDefault();
      click.stopPropagation();
    } else last = { click, pressed };
  }

  function onPointer({ pointerType }: PointerEvent): void {
    isTouch = pointerType === 'touch';
  }

  addEventListener('pointerdown', onPointer, { capture: true });
  addEventListener('click', onClick, { capture: true });
}
