import { sideIn, verdictOf, type Verdict } from "../../vocabulary.ts";
import { addressIn, holdsAddress } from "../../../input/address-words.ts";
import { readLines, statementsIn, type ListReader } from "../list-reader.ts";
import { ListSink, type Entry } from "../list-sink.ts";
import { addRoute } from "../routes.ts";
import { withoutBlockComments } from "../../records/split-line.ts";
import { setOf } from "../../../../core/sets/ip-set.ts";
import { rangesOf } from "../../records/read-entry.ts";
import { groupBy } from "../../../../core/arrays.ts";
import type { Place } from "../../report.ts";

const STATEMENT =
  /\b(?:(?:prefix-list|route-filter-list) (\S+) |route-filter |address-book .*(?<![\w-])address \S+ |(source|destination)-address )(\S+)(.*)/;
const TERM = /\b(?:filter|policy-statement) (\S+) term (\S+) (?:then (\w+)$)?/;
const OWN_SETTINGS = /^(set )?(interfaces|system|protocols|routing-options|forwarding-options|snmp) /;
const HOLDER =
  /\b(?:(?:prefix-list|route-filter-list|filter|policy-statement) \S+|address-book|static route \S+)/;
const SPARE = /\b(?:static route|clients) (\S+)/;

const IN_SETTINGS = "in the device's own settings";
const NO_ACTION = "Its term neither accepts nor rejects, so nothing says what this address is for.";

/** What a term does with its addresses is said after them. */
interface Term {
  verdict?: Verdict;
  /** It takes a named list out of its addresses. */
  hasNamedHole?: boolean;
  readonly entries: (Entry & { readonly block: string; readonly line: Place })[];
}

/** Static routes and SNMP clients are the list only where there is no other. */
function readOther(text: string, sink: ListSink): void {
  const [, block = ""] = SPARE.exec(text) ?? [];
  const isAll = block.endsWith("/0");
  if (!holdsAddress(block))
    return OWN_SETTINGS.test(text) ? sink.skip(addressIn(text) ?? text, IN_SETTINGS) : sink.pass();
  if (text.endsWith(" restrict"))
    return isAll ? sink.skip(block, "refused") : sink.reject("This takes addresses out of another entry.");
  if (isAll && text.includes("static route")) addRoute(sink, block);
  else sink.skipUnlessAlone(block, IN_SETTINGS);
}

/** Reads one statement, as `set` would write it. */
function readStatement(text: string, terms: Map<string, Term>, sink: ListSink): void {
  const [, policy, name, action] = TERM.exec(text) ?? [];
  const term = name ? (terms.get(`${policy} ${name}`) ?? { entries: [] }) : undefined;
  if (term) terms.set(`${policy} ${name}`, term);
  if (term && action && !/inactive:|^de/.test(text)) term.verdict ??= verdictOf(action);
  if (term && /prefix-list \S+ except$/.test(text)) term.hasNamedHole = true;
  if (/ policies .* match /.test(text))
    sink.report.note("The address book was read, and not what the policies do with it.");
  const [, named, side, block = "", rest = ""] = STATEMENT.exec(text) ?? [];
  const list = named ?? /\baddress-book\b/.exec(text)?.[0];
  if ((!addressIn(text) && !holdsAddress(block) && block !== "apply-path") || / description /.test(text))
    return;
  if (text.includes("inactive:")) return sink.skip(addressIn(text) ?? text, "disabled");
  if (block === "apply-path") return sink.reject("Its addresses are elsewhere in the configuration.");
  // In braces, a range's first address opens a block that holds its last.
  if (block === "range-address")
    return / to /.test(rest) ? sink.add(rest.trim().replace(" to ", "-"), { list }) : undefined;
  if (!holdsAddress(block)) return readOther(text, sink);
  const verdict = /\bexcept\b/.test(rest) ? "except" : verdictOf(rest.split(" ").at(-1) ?? "");
  if (verdict === "except") sink.report.add("subtracted", sink.line, { text: block, word: "except" });
  const entry = { list, label: list, action: verdict, side: sideIn(side ?? "") } as const;
  if (term && !list) term.entries.push({ ...entry, block, line: sink.line, list: policy, label: name });
  else if (/\bterm /.test(text) && !list) sink.reject(NO_ACTION);
  else sink.addUnlessAny(block, entry);
}

function addTerm({ verdict, hasNamedHole, entries }: Term, sink: ListSink): void {
  for (const own of groupBy(entries, ({ side }) => side).values()) {
    const holes = own.flatMap(({ action, block }) => (action === "except" ? block : []));
    const without = holes.length > 0 ? setOf(rangesOf(holes)) : undefined;
    const verdicts = new Set(
      own.map(({ action = verdict }) => action).filter((action) => action !== "except"),
    );
    for (const { block, line, action = verdict, ...entry } of own) {
      sink.moveTo(line, block);
      if (hasNamedHole || verdicts.size > 1)
        sink.reject("Its term has exceptions that make it more than a list.");
      else if (!action) sink.reject(NO_ACTION);
      else if (action !== "except") sink.addUnlessAny(block, { ...entry, action, without });
      else if (rangesOf([block]).length === 0) sink.add(block, entry);
    }
  }
}

export const JUNOS: ListReader = {
  label: "a Junos configuration",
  recognises: (file) =>
    file.has(
      /^(set .*policy-options (prefix-list|route-filter-list|policy-statement) |set (security .*address-book|routing-options static|firewall (family|filter)) |(replace: *)?(prefix-list|route-filter-list) \S+ \{|route-filter \S+\/\d+ )/,
    ) ||
    (file.has(/^(routing-options|firewall|snmp|address-book|(source|destination)-address) \{$/) &&
      file.has(/;$/)),
  read(file, sink) {
    const path: string[] = [];
    const terms = new Map<string, Term>();
    // The lists, filters and the like that have had addresses. To delete one before setting it only replaces it.
    const filled = new Set<string>();
    function read(text: string): void {
      const holder = HOLDER.exec(text)?.[0] ?? "";
      sink.moveTo(sink.line, text);
      if (/^(delete|deactivate) /.test(text) && (filled.has(holder) || addressIn(text)))
        return sink.reject("This takes something out of the configuration.");
      if (holder && addressIn(text)) filled.add(holder);
      readStatement(text, terms, sink);
    }
    readLines(withoutBlockComments(file.text), sink, (text) => {
      for (const [words, mark] of statementsIn(text.replace(/ #.*/, ""))) {
        if (mark === "{") path.push(words);
        if (words !== "" && (mark !== "{" || addressIn(words)))
          read([...path.slice(-10), mark === "{" ? "" : words].join(" ").trim());
        if (mark === "}") path.pop();
      }
    });
    for (const term of terms.values()) addTerm(term, sink);
  },
};
