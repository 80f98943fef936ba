import { plainText } from "../../input/mapped-text.ts";
import { isRecord, textAt } from "../../json.ts";
import { addEntry, type ListOptions, type ListSink, type ListSource } from "../list-sink.ts";
import { isMeantAsAddress, splitLine } from "../split-line.ts";
import { readFeed } from "./feed.ts";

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

const MASK_KEY = /^((net|subnet_?)?mask|prefix_?len(gth)?)$/i;

/** It starts with an address or a near miss. ARNs, type names, URLs, MACs and version numbers are passed over. */
function startsWithAddress(value: string, key: string): boolean {
  const word = /^[^\s,;%]*/.exec(plainText(value.slice(0, 100)).trim())?.[0] ?? "";
  if (!isMeantAsAddress(word) || /^\d+\.\d+$|^([\da-f]{2}:){5}[\da-f]{2}$/i.test(word)) return false;
  const isVersion = /^v?\d+\.\d+\.\d+([-+].*)?$/.test(word) && /version$/i.test(key);
  return !isVersion && (/^\d+\.\d+\.\d+\.\d/.test(word) || (word.match(/[g-z]/gi)?.length ?? 0) <= 1);
}

/** A provider's feed in its own shape; in any other JSON, every string that is an address. */
export function readJsonList(
  text: string,
  documents: readonly unknown[],
  sink: ListSink,
  options: ListOptions,
): ListSource {
  const lineOf = lineFinder(text);
  const feed = documents.length === 1 ? readFeed(documents[0], sink, options, lineOf) : undefined;
  if (feed) return feed;

  const labels: string[] = [];
  function add(value: string, label: string, mask?: string): void {
    const { entries, words } = splitLine(value);
    const origin = labels.push(words.join(" ") || label) - 1;
    let line: number | undefined;
    for (const entry of entries.length > 0 ? entries : [value]) {
      addEntry(
        sink,
        mask && !entry.includes("/") ? `${entry}/${mask}` : entry,
        origin,
        () => (line ??= lineOf(value)),
      );
    }
  }

  function visit(value: unknown, key: string, label: string, mask?: string): void {
    if (typeof value === "string" || typeof value === "number") {
      // Everything in an outermost list is meant as an entry.
      if (key === "" ? value !== "" : typeof value === "string" && startsWithAddress(value, key))
        add(String(value), label, mask);
    } else if (Array.isArray(value)) {
      for (const item of value) visit(item, key, label);
    } else if (isRecord(value)) {
      const own = textAt(value, "name") || textAt(value, "Description") || textAt(value, "description");
      const [maskKey, written] = Object.entries(value).find(([name]) => MASK_KEY.test(name)) ?? [];
      const ownMask =
        typeof written === "string" || typeof written === "number"
          ? String(written).replace("/", "")
          : undefined;
      for (const [name, item] of Object.entries(value)) {
        if (startsWithAddress(name, "")) add(name, typeof item === "string" ? item : label);
        if (name !== maskKey || typeof item === "object")
          visit(item, name, own || name, /gateway|dns|broadcast/i.test(name) ? undefined : ownMask);
      }
    }
  }
  visit(documents, "", "");
  return { labelOf: (origin) => labels[origin] ?? "" };
}
