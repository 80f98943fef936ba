import { withRoomFor } from "../../../core/sets/range-list.ts";
import { excerpt } from "../../../core/wording.ts";
import { addEntry, isFull, type ListOptions, type ListSink, type ListSource } from "../list-sink.ts";
import { scanIpv4Lines, scanIpv6 } from "../scan.ts";
import { isMeantAsAddress, splitLine, withoutBlockComments } from "../split-line.ts";

const HASH = 35;
const CHARACTERS_PER_REPORT = 1 << 18;
const ADDRESS_KEY = /cidr|prefix|subnet|address|ips?$/i;

interface Place {
  readonly start: number;
  readonly line: number;
}

function readLine(sink: ListSink, text: string, line: number, isWireGuard: boolean): void {
  const { entries, words, key, comment } = splitLine(text);
  if (isWireGuard && key?.toLowerCase() !== "allowedips") return;
  if (/mask$/i.test(key ?? "") && entries.length > 0)
    return sink.report.reject(line, text, "A mask must be on the same line as its address.");
  for (const entry of entries) addEntry(sink, entry, line);
  const [first = "", second] = entries;
  const noteOn = (kind: string, message: string) => sink.report.note(`Line ${line}: ${message}`, kind);
  if (!second && /\/\d+$/.test(first) && !text.includes("/"))
    noteOn("length", `the number after the address was read as its length: ${excerpt(first)}.`);
  if (entries.length === 2 && words.length > 0 && !/[/-]/.test(first + second)) {
    noteOn(
      "pair",
      "these were read as two addresses. For a range, join them with “-” or add a header such as “start,end”.",
    );
  }
  if (first && text.includes(";") && comment.split(/[\s,]+/, 50).some(isMeantAsAddress))
    noteOn("comment", "the address in the comment was not read.");
  const [word] = words;
  if (word === undefined) return;
  if (entries.length > 0) {
    noteOn("label", `“${excerpt(words.join(" "))}” was read as a label.`);
  } else if (key === undefined ? !/[{[]\s*$/.test(text) : ADDRESS_KEY.test(key)) {
    // Other lines without an address are the structure of YAML or HCL.
    sink.report.reject(
      line,
      text,
      /^\d+$/.test(word) ? "A bare number is not an address." : "There is no address on this line.",
    );
  }
}

/** Reads the lines that start before `stop`, and returns the start and number of the next. */
function readLines(text: string, from: Place, stop: number, sink: ListSink, isWireGuard: boolean): Place {
  const { entries } = sink;
  const scanStop = Math.min(stop, text.lastIndexOf("\n"));
  let { start, line } = from;
  while (start < stop) {
    const count = entries.ipv4Count;
    start = scanIpv4Lines(text, start, scanStop, entries, line);
    line += entries.ipv4Count - count;
    if (start >= stop) break;
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    const isDone =
      end === start || text.charCodeAt(start) === HASH || scanIpv6(text, start, end, entries, line);
    if (!isDone) readLine(sink, text.slice(start, end), line, isWireGuard);
    start = end + 1;
    line++;
  }
  return { start, line };
}

/** Entries in lines of text, bare or inside YAML, HCL or a WireGuard file. An entry's origin is its line. */
export function readTextList(content: string, sink: ListSink, { onProgress }: ListOptions): ListSource {
  const text = withoutBlockComments(content);
  const isWireGuard = /^\[(Interface|Peer)\]/im.test(text.slice(0, 4000));
  if (isWireGuard) sink.report.note("This is a WireGuard file, so only its AllowedIPs were read.");

  // Room for a list of typical lines, and for the last stretch of it, saves growing the array several times.
  withRoomFor(sink.entries, Math.ceil(text.length / 15 + Math.min(text.length, CHARACTERS_PER_REPORT) / 8));
  for (let place = { start: 0, line: 1 }; place.start < text.length && !isFull(sink);) {
    onProgress?.(place.start / text.length);
    place = readLines(
      text,
      place,
      Math.min(place.start + CHARACTERS_PER_REPORT, text.length),
      sink,
      isWireGuard,
    );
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
