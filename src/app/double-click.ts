const PRESSED = "a,button,summary,[role^=menuitem],[type=checkbox],label:has([type=checkbox])";
/** Marks controls that are meant to be pressed again and again, such as Undo or Next page, or a group of them. */
const REPEATS = "[data-repeats]";

/**
 * A double click does what a single click does, and a held Enter what one press does. The first may have put another
 * control in the same place, or given the same one another subject, and the user has seen neither.
 */
export function ignoreRepeatedPresses(): void {
  let first: Element | undefined;
  function onMouse(event: MouseEvent): void {
    const target = event.target as Element;
    const repeats = target.closest(REPEATS);
    const pressed = target.closest(PRESSED);
    if (event.detail === 1) first = repeats ?? target;
    // Text and maps have a use for a double click, if both clicks were on them.
    if (event.detail < 2 || first === (repeats ?? (pressed ? null : target))) return;
    event.preventDefault();
    if (event.type !== "mousedown") event.stopPropagation();
  }
  // It is the button going down that moves the focus.
  for (const type of ["mousedown", "click", "dblclick"] as const) addEventListener(type, onMouse, true);
  addEventListener("keydown", (event) => {
    if (event.repeat && event.key === "Enter" && !(event.target as Element).closest(`textarea,${REPEATS}`))
      event.preventDefault();
  });
}
