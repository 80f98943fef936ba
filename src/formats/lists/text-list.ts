import { excerpt } from "../../core/wording.ts";
import { addEntry, isFull, type ListOptions, type ListSink, type ListSource } from "./list-reading.ts";
import { scanBlock } from "./scan.ts";
import { splitLine, withoutBlockComments } from "./split-line.ts";

const HASH = 35;
const LINES_PER_REPORT = 1 << 15;
const ADDRESS_KEY = /cidr|prefix|subnet|address|ips?$/i;

function readLine(sink: ListSink, text: string, line: number, isWireGuard: boolean): void {
  const { entries, words, key } = splitLine(text);
  if (isWireGuard && key?.toLowerCase() !== "allowedips") return;
  for (const entry of entries) if (!isFull(sink)) addEntry(sink, entry, line);
  const [word] = words;
  if (word === undefined) return;
  if (entries.length > 0) {
    sink.report.note(`Line ${line}: “${excerpt(words.join(" "))}” was read as a label.`, "label");
  } else if (key === undefined ? !/[{[]\s*$/.test(text) : ADDRESS_KEY.test(key)) {
    // Other lines without an address are the structure of YAML or HCL.
    sink.report.reject(
      line,
      text,
      /^\d+$/.test(word) ? "A bare number is not an address." : "There is no address on this line.",
    );
  }
}

/** Entries in lines of text, bare or inside YAML, HCL or a WireGuard file. An entry's origin is its line. */
export function readTextList(content: string, sink: ListSink, { onProgress }: ListOptions): ListSource {
  const text = withoutBlockComments(content);
  const isWireGuard = /^\[(Interface|Peer)\]/im.test(text.slice(0, 4000));
  if (isWireGuard) sink.report.note("This is a WireGuard file, so only its AllowedIPs were read.");

  for (let start = 0, line = 1; start < text.length && !isFull(sink); line++) {
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    const isDone =
      end === start || text.charCodeAt(start) === HASH || scanBlock(text, start, end, sink.entries, line);
    if (!isDone) readLine(sink, text.slice(start, end), line, isWireGuard);
    if (line % LINES_PER_REPORT === 0) onProgress?.(end / text.length);
    start = end + 1;
  }

  let lines: string[] | undefined;
  const labels = new Map<number, string>();
  return {
    labelOf(line) {
      const source = (lines ??= text.split("\n"))[line - 1] ?? "";
      if (/^[\da-f.:/]*$/i.test(source)) return "";
      if (!labels.has(line)) {
        const { words, comment } = splitLine(source);
        labels.set(line, excerpt([...words, comment].join(" ").trim(), 200));
      }
      return labels.get(line) ?? "";
    },
  };
}
