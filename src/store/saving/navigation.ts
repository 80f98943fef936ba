import { fitsAddressBar } from "../link-sharing.ts";
import type { Saver } from "./saver.ts";
import type { Save, WorkFormat } from "./work-format.ts";

/** Writes the address bar, keeping its fragment if none is given. The history entry names the save that it shows. */
export type WriteAddress = (fragment: string | undefined, id: string | undefined) => void;

/** Keeps the address bar and the open work in step: what a visit opens, and the link for what is open. */
export class WorkNavigation<T, S extends Save = Save> {
  readonly #saver: Saver<T, S>;
  readonly #format: WorkFormat<T, S>;
  readonly #writeAddress: WriteAddress;
  #hasArrived = false;

  constructor(saver: Saver<T, S>, format: WorkFormat<T, S>, writeAddress: WriteAddress) {
    this.#saver = saver;
    this.#format = format;
    this.#writeAddress = writeAddress;
    saver.listen({
      // If the user moves to another view before the first save, Back must still lead to that save.
      onPlaced: (id) => writeAddress(undefined, id),
      onChanged: () => this.link(),
    });
  }

  /** Puts the work in the address bar, and returns whether it fits. */
  link(): boolean {
    const { route, options } = this.#format;
    const { packedLink: packed, lastingId } = this.#saver;
    const fits = fitsAddressBar(packed);
    this.#writeAddress(fits ? `${route}/${packed.payload}${options?.() ?? ""}` : route, lastingId);
    return fits;
  }

  /** Closing the page now would lose something that neither storage nor the address bar has. */
  wouldLoseWork(): boolean {
    const saver = this.#saver;
    return saver.saves.unsaved().some((id) => id !== saver.id || !fitsAddressBar(saver.packed));
  }

  /** An arrival at this view, with the id of the save that its history entry names. */
  visit(fragment: string, id: string | undefined): void {
    const saver = this.#saver;
    const { route, homeId, unpack } = this.#format;
    const hasOpened = () => saver.id !== undefined || saver.use.getState().opened > 0;
    const isFirst = !this.#hasArrived && !hasOpened();
    this.#hasArrived = true;
    saver.leave();
    const isShown = id !== undefined && (id === saver.id || saver.show(saver.saves.stored(id)));
    const payload = fragment
      .slice(route.length + 1)
      .replace(/\?.*/s, "")
      .trim();
    const link = !isShown && fragment.startsWith(`${route}/`) ? unpack(payload) : undefined;
    if (link?.ok) saver.adopt(link.value);
    else if (!isShown && (isFirst || (homeId !== undefined && saver.id !== homeId)))
      saver.show(saver.saves.home());
    // A damaged link stays in the address bar, where it can be corrected.
    if (link?.ok === false) saver.use.setState({ notice: { kind: "error", message: link.error.message } });
    else if (homeId !== undefined || hasOpened()) this.link();
  }
}
