import { isRecord, textAt } from "../json.ts";
import { readFeed } from "./feeds.ts";
import { addEntry, type ListOptions, type ListSink, type ListSource } from "./list-reading.ts";
import { isMeantAsAddress } from "./split-line.ts";

/** Finds the lines of strings that are asked for in the order of the text. */
function lineFinder(text: string): (value: string) => number | undefined {
  let [offset, line] = [0, 1];
  let isLost = false;
  return (value) => {
    const found = isLost ? -1 : text.indexOf(`"${value}"`, offset);
    // After one miss it gives up, or a file of escaped strings would be searched once for each.
    isLost = found < 0;
    for (; offset < found; offset++) if (text.charCodeAt(offset) === 10) line++;
    offset++;
    return isLost ? undefined : line;
  };
}

/** The whole string has the shape of an address, so that ARNs, times and version numbers are passed over. */
function isAddressString(value: string, key: string): boolean {
  const shaped = /^[\da-f:.*/ -]+(%\w+)?$|^\d+\.\w+\.\w*\.\S*$|^[\da-f]{1,4}:[\w:]*::?[\w:]*\/\d+$/i.test(
    value,
  );
  return (
    shaped &&
    value.length < 100 &&
    isMeantAsAddress(value) &&
    !/version/i.test(key) &&
    !/^\d+\.\d+$|^([\da-f]{2}:){5}[\da-f]{2}$/i.test(value)
  );
}

/** A provider's feed in its own shape; in any other JSON, every string that is an address. */
export function readJsonList(
  text: string,
  documents: readonly unknown[],
  sink: ListSink,
  options: ListOptions,
): ListSource {
  const lineOf = lineFinder(text);
  const add = (block: string, origin: number) => addEntry(sink, block, origin, lineOf);
  const feed = documents.length === 1 ? readFeed(documents[0], sink, options, lineOf) : undefined;
  if (feed) return feed;

  const labels: string[] = [];
  function visit(value: unknown, key: string, label: string): void {
    if (typeof value === "string") {
      const isListed = key === "" && value !== "";
      if (isListed || isAddressString(value.trim(), key)) add(value, labels.push(label) - 1);
    } else if (Array.isArray(value)) {
      for (const item of value) visit(item, key, label);
    } else if (isRecord(value)) {
      const own = textAt(value, "name") || textAt(value, "Description") || textAt(value, "description");
      for (const [name, item] of Object.entries(value)) {
        if (isAddressString(name, "")) add(name, labels.push(typeof item === "string" ? item : label) - 1);
        visit(item, name, own || name);
      }
    } else if (key === "" && typeof value === "number") add(String(value), 0);
  }
  visit(documents, "", "");
  return { labelOf: (origin) => labels[origin] ?? "" };
}
