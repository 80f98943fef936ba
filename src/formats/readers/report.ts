import { LIMITS } from "../../core/limits.ts";
import { fail, type Failure } from "../../core/result.ts";
import { excerpt, formatCount } from "../../core/wording.ts";

/** A part of a file that could not be read. */
export interface Unreadable {
  /** Counted from 1. Absent where the format has no lines to point at. */
  readonly line?: number;
  readonly text: string;
  readonly message: string;
}

export const TOO_MANY_ENTRIES: Failure = fail(
  "too-many-entries",
  `This has more than the limit of ${formatCount(LIMITS.entries)} entries.`,
);

/** Each has a severity. A warning changes the result, so each is given. Notes of one kind are given once, with a count. */
const DIAGNOSTICS = {
  skipped: ["warning", "Skipped {text}, which is {reason}."],
  subtracted: ["warning", "Subtracted {text}, which is marked “{word}”."],
  named: [
    "warning",
    "Skipped “{text}” under “{column}”, which is a name. Its addresses are not in the file.",
  ],
  "default-route": ["warning", "Skipped the default route, which would cover every address."],
  "skipped-column": ["note", "Skipped {text} under “{column}”, which is {reason}."],
  "text-column": [
    "note",
    "The CIDRs under “{column}” were kept as text only, so their space counts as free.",
  ],
  "no-address": ["note", "Skipped a row that has no address."],
  "empty-items": ["note", "Skipped {count} with no address, in “{column}”."],
  "other-table": ["note", "Skipped a table that has no addresses."],
  "host-table": ["note", "Skipped a table of host addresses: a plan holds subnets, not hosts."],
  "not-imported": ["note", "These settings were not imported: {names}."],
  "rows-are-networks": [
    "note",
    "Each row was read as a network. If the rows are subnets, choose Subnet (--rows subnets).",
  ],
  "same-name": [
    "note",
    "This {name} is in another account, cloud, region or file, so it is a separate network.",
  ],
  "in-earlier-file": [
    "warning",
    "An earlier file also lists {text}, so the two were read as one network. If they are two, rename one, or give each file an Account column.",
  ],
  "network-above": ["note", "This row names no network, so it was added to {name}, as the row above was."],
  "same-subnet": ["note", "{text} is an interface address in a subnet that is already listed."],
  free: ["note", "This row is marked “{word}” and has no name, so it is free space."],
  heading: ["note", "“{text}” was read as a heading or a remark."],
  label: ["note", "“{text}” was read as a label."],
  "host-bits": ["note", "{text} has host bits set, so it was read as {network}."],
  "in-prose": ["warning", "Skipped {text}, which is in the text around the tables."],
} as const;

export type DiagnosticCode = keyof typeof DIAGNOSTICS;

/** What a reader did that the user should know. It becomes a sentence only when it is shown. */
export interface Diagnostic {
  /** A reader of one format words its own `remark`, as the value `text`. */
  readonly code: DiagnosticCode | "remark";
  readonly line?: number;
  readonly values: Readonly<Record<string, string>>;
  /** How many more of its kind there are. */
  repeats: number;
}

function sentenceOf({ code, line, values, repeats }: Diagnostic): string {
  const text =
    code === "remark"
      ? (values.text ?? "")
      : DIAGNOSTICS[code][1].replace(/\{(\w+)\}/g, (_, name: string) => excerpt(values[name] ?? "", 120));
  const placed =
    line === undefined
      ? text
      : `Line ${line}: ${text.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase())}`;
  return repeats > 0 ? `${placed} The same goes for ${formatCount(repeats)} more.` : placed;
}

/** A line, or a way to find it where that takes time. */
export type Place = number | undefined | (() => number | undefined);

export const lineAt = (place: Place): number | undefined => (typeof place === "function" ? place() : place);

const MOST_KEPT = 1000;

/** What a reader has to say: every unreadable part is counted and the first are kept. */
export class Report {
  readonly unreadable: Unreadable[] = [];
  unreadableCount = 0;
  /** For a file that is read in pieces: the lines before the piece, whose own are counted from 1. */
  linesBefore = 0;
  readonly #diagnostics = new Map<string, Diagnostic>();

  #lineAt(place: Place): number | undefined {
    const line = lineAt(place);
    return line && line + this.linesBefore;
  }

  reject(place: Place, text: string, message: string): void {
    if (this.unreadableCount++ < MOST_KEPT)
      this.unreadable.push({ line: this.#lineAt(place), text: excerpt(text.trim(), 80), message });
  }

  #keep(kind: string, place: Place, given: Pick<Diagnostic, "code" | "values">): void {
    const known = this.#diagnostics.get(kind);
    if (known) known.repeats += Number(place !== undefined || known.values.text !== given.values.text);
    else if (this.#diagnostics.size < 2 * MOST_KEPT)
      this.#diagnostics.set(kind, { ...given, line: this.#lineAt(place), repeats: 0 });
  }

  add(code: DiagnosticCode, place?: Place, values: Diagnostic["values"] = {}): void {
    const [severity] = DIAGNOSTICS[code];
    const isListed = severity === "warning" && this.#diagnostics.size < MOST_KEPT;
    this.#keep(`${code} ${(isListed ? values.text : values.column) ?? ""}`, place, { code, values });
  }

  /** Of remarks of one `kind`, the first is given in full and the rest as a count. */
  note(text: string | undefined, kind = text, place?: Place): void {
    if (text !== undefined) this.#keep(`remark ${kind}`, place, { code: "remark", values: { text } });
  }

  /** Takes over what another report has. */
  include(other: Report, isWanted: (diagnostic: Diagnostic) => boolean = () => true): void {
    for (const [kind, diagnostic] of other.#diagnostics)
      if (isWanted(diagnostic)) this.#diagnostics.set(kind, diagnostic);
    this.unreadable.push(...other.unreadable.slice(0, Math.max(MOST_KEPT - this.unreadable.length, 0)));
    this.unreadableCount += other.unreadableCount;
  }

  get notes(): string[] {
    return Array.from(this.#diagnostics.values(), sentenceOf);
  }
}

export function describeUnreadable({ line, text, message }: Unreadable): string {
  return `${line === undefined ? "" : `Line ${line}, `}“${text}”: ${message}`;
}

/** Told the share of the work that is done, from 0 to 1. */
export type OnProgress = (share: number) => void;
