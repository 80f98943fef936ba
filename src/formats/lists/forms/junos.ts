import { sideIn, verdictOf } from "../../vocabulary.ts";
import { addressIn, holdsAddress } from "../address-words.ts";
import { readLines, type ListForm } from "../list-form.ts";
import { ListSink } from "../list-sink.ts";
import { withoutBlockComments } from "../split-line.ts";

const STATEMENT =
  /\b(?:(?:prefix-list|route-filter-list) (\S+) |route-filter |address-book .*\baddress \S+ |(source|destination)-address )(\S+)(.*)/;

const OWN_SETTINGS = /^(set )?(interfaces|system|protocols|routing-options|forwarding-options|snmp) /;

/** Reads one statement, as `set` would write it. */
function readStatement(sink: ListSink, text: string, line: number): void {
  const [, list, side, block = "", rest = ""] = STATEMENT.exec(text) ?? [];
  if (!addressIn(text) && !holdsAddress(block) && block !== "apply-path") return;
  if (text.includes("inactive:")) return sink.leaveOut(block || text, { line }, "switched off");
  if (block === "apply-path")
    return sink.reject(line, text, "Its addresses are elsewhere in the configuration.");
  if (/^(delete|deactivate) /.test(text))
    return sink.reject(line, text, "This takes something out of the configuration.");
  if (!holdsAddress(block) && OWN_SETTINGS.test(text))
    return sink.leaveOut(addressIn(text) ?? text, { line }, "in the device's own settings");
  if (!holdsAddress(block)) return sink.pass(line, text);
  const verdict = /\bexcept\b/.test(rest) ? "except" : verdictOf(rest.split(" ").at(-1) ?? "");
  if (verdict === "except") sink.note(line, `${block} is marked “except”, so it was subtracted.`, "except");
  // What a term does with its addresses is said elsewhere, so each is a list of its own.
  const term = /\bterm (\S+)/.exec(text)?.[1];
  if (term && !list)
    return sink.reject(line, text, "This is a term of a policy or a filter, which is more than a list.");
  sink.addUnlessAny(block, { line, list, label: list, verdict, side: sideIn(side ?? "") });
}

export const JUNOS: ListForm = {
  label: "a Junos prefix list",
  recognises: (file) =>
    file.has(
      /^(set .*policy-options (prefix-list|route-filter-list|policy-statement) |set security .*address-book |(replace: *)?(prefix-list|route-filter-list) \S+ \{|route-filter \S+\/\d+ )/,
    ),
  read({ text }, sink, options) {
    const path: string[] = [];
    return readLines(withoutBlockComments(text), sink, options, (typed, line) => {
      for (const [, words = "", mark] of typed
        .replace(/\s+/g, " ")
        .replace(/ #.*/, "")
        .matchAll(/([^{};]*)([{};]|$)/g)) {
        if (mark === "{") path.push(words.trim());
        if (words.trim() !== "" && (mark !== "{" || addressIn(words)))
          readStatement(sink, [...path.slice(-8), mark === "{" ? "" : words.trim()].join(" ").trim(), line);
        if (mark === "}") path.pop();
      }
    });
  },
};
