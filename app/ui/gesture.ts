/**
 * Tells the user's actions apart, so that each is one undo step. A gesture lasts until the next one begins: an
 * edit that had to wait for the worker still belongs to the drag that caused it.
 */
const STEPPING_KEYS = /^(Arrow|Page)/;
const MODIFIER_KEYS = /^(Shift|Control|Alt|Meta)$/;
/** A longer pause ends a run of arrow keys. */
const RUN_MS = 1000;

let gesture = 0;
let isPressed = false;
let lastStep: KeyboardEvent | undefined;

export const currentGesture = () => gesture;
export const isPointerDown = () => isPressed;

export function beginGesture() {
  gesture++;
  lastStep = undefined;
}

function onKeyDown(event: KeyboardEvent) {
  if (MODIFIER_KEYS.test(event.key) || (isPressed && event.key === 'Escape')) return;
  const isStep = STEPPING_KEYS.test(event.key);
  const goesOn = isStep && lastStep?.target === event.target && event.timeStamp - lastStep.timeStamp < RUN_MS;
  if (!goesOn) beginGesture();
  if (isStep) lastStep = event;
}

export function watchGestures() {
  const on = <Name extends keyof WindowEventMap>(
    name: Name,
    listener: (event: WindowEventMap[Name]) => void,
  ) => window.addEventListener(name, listener, { capture: true });
  on('pointerdown', ({ isPrimary }) => {
    isPressed = true;
    if (isPrimary) beginGesture();
  });
  on('pointerup', () => (isPressed = false));
  on('pointercancel', () => (isPressed = false));
  on('keydown', onKeyDown);
  // A native list and a screen reader act without any key or press that the page could see.
  on('change', ({ target }) => target instanceof HTMLSelectElement && beginGesture());
  on('click', ({ detail }) => detail === 0 && beginGesture());
}

/** For a field that commits as it is left, which may be by the press that starts a drag. */
export function asOwnGesture(act: () => unknown) {
  beginGesture();
  act();
  beginGesture();
}
