import { create } from "zustand";
import { LIST_FORMATS, type ListFormat } from "../../formats/export/lists/list-formats.ts";
import { browserStorage } from "../../store/saving/safe-storage.ts";

interface Display {
  /** What Copy and Download give. */
  readonly format: ListFormat;
  readonly listing: "blocks" | "ranges" | "extra" | "text" | "map";
}

const KEY = "subnetry:list-format";

/** The list follows the format, to show what will be copied. */
function displayOf(format: ListFormat): Display {
  return { format, listing: format === "cidr" ? "blocks" : format === "range" ? "ranges" : "text" };
}

export const useDisplay = create<Display>(() => {
  const saved = browserStorage.read(KEY) ?? "";
  return displayOf(Object.hasOwn(LIST_FORMATS, saved) ? (saved as ListFormat) : "cidr");
});

export function chooseFormat(format: ListFormat): void {
  useDisplay.setState(displayOf(format));
  browserStorage.write(KEY, format);
}
