import { addressIn } from "../../../input/address-words.ts";
import { breaksOf } from "../../records/source-text.ts";
import { addFirewallRule } from "../firewall-rule.ts";
import { readLines, withoutContinuations, type ListReader } from "../list-reader.ts";

/** A set's elements: in its declaration, in a variable, or added later. */
const ELEMENTS =
  /\b(?:set[ \t]+(?:[^\s{]+[ \t]+){0,2}?(?<declared>[^\s{]+)\s*\{[^{}]*?\belements\s*=|define[ \t]+(?<defined>\S+)[ \t]*=|add element[ \t]+(?:\S+[ \t]+){1,2}?(?<added>[^\s{]+))\s*\{(?<many>[^{}]*)\}|\bdefine[ \t]+(?<variable>\S+)[ \t]*=[ \t]*(?<one>[^\s{]+)/g;
const MATCH = /\bip6? ([sd])addr (!= )?(\{[^}]*\}|\S+(?: ?- ?[\da-f]*[.:]\S+)?)/g;
const TARGET = /\b(accept|drop|reject|masquerade|[sd]nat|return)\b|\b(?:jump|goto) (\S+)/;
const NO_CONDITION = /counter( packets \d+ bytes \d+)?|log( prefix "")?/g;

interface Element {
  readonly text: string;
  readonly line: number;
}

const breaksIn = (text: string) => breaksOf(text).length;

function setsIn(text: string): Map<string, Element[]> {
  const sets = new Map<string, Element[]>();
  let counted = 0;
  let line = 1;
  for (const { 0: whole, index, groups = {} } of text.matchAll(ELEMENTS)) {
    const name = groups.declared ?? groups.defined ?? groups.added ?? groups.variable ?? "";
    const list = groups.many ?? groups.one ?? "";
    line += breaksIn(text.slice(counted, (counted = index + whole.lastIndexOf(list))));
    const elements = sets.get(name) ?? [];
    let at = line;
    for (const part of addressIn(list) || list.includes("$") ? list.split(",") : []) {
      const own = part.replace(/ (timeout|expires|comment|counter)\b[^]*/, "").trim();
      if (own) elements.push({ text: own, line: at + breaksIn(part.slice(0, part.search(/\S/))) });
      at += breaksIn(part);
    }
    sets.set(name, elements);
  }
  return sets;
}

export const NFTABLES: ListReader = {
  label: "nftables rules",
  recognises: (file) =>
    file.has(
      /^(table (ip6?|inet|bridge|netdev) \S+ ?\{|(nft )?add (element|rule|set (ip6?|inet)) |define \S+ ?= ?(\{|[\da-f]*[.:])|type ipv[46]_addr|elements ?= ?\{|ip6? [sd]addr )/,
    ),
  read(file, sink) {
    const code = file.text.replace(/"[^"\n]*"|#.*/g, (part) => (part.startsWith("#") ? "" : '""'));
    const sets = setsIn(code);
    const unused = new Set(sets.keys());
    function membersOf(written: string, depth = 0): string[] {
      const name = /^[@$](\S+)$/.exec(written)?.[1] ?? "";
      unused.delete(name);
      const members = depth < 3 ? sets.get(name) : undefined;
      return members?.flatMap(({ text }) => membersOf(text, depth + 1)) ?? (written ? [written] : []);
    }
    let chain: string | undefined;
    // A set written out in a rule may run over several lines.
    const rules = code
      .replace(ELEMENTS, breaksOf)
      .replace(/addr (!= )?\{[^{}]*\}.*/g, (part) => part.replaceAll("\n", " ") + breaksOf(part));
    readLines(withoutContinuations(rules, " "), sink, (text) => {
      chain = /^chain (\S+)|\badd rule (?:ip6? |inet )?\S+ (\S+)/.exec(text)?.slice(1).find(Boolean) ?? chain;
      const matches = [...text.matchAll(MATCH)];
      if (matches.length === 0) return false;
      if (matches.some(([, , negated, value]) => negated || /^(\.|v?map)$/.test(value ?? "")))
        return sink.reject("A rule for everything but some addresses, or for a map of them, is not a list.");
      const [source = [], destination = []] = ["s", "d"].map((wanted) =>
        matches
          .flatMap(([, side, , value = ""]) => (side === wanted ? value.replace(/[{}]/g, "").split(",") : []))
          .flatMap((member) => membersOf(member.trim())),
      );
      const others = text.replace(MATCH, "").replace(/^.*\badd rule (?:ip6? |inet )?\S+ \S+/, "");
      const [found = "", action, jump = ""] = TARGET.exec(others) ?? [];
      const isConditional = others.slice(0, others.indexOf(found)).replace(NO_CONDITION, "").trim() !== "";
      addFirewallRule(sink, { source, destination, text, chain, target: action ?? jump, isConditional });
    });
    const isUsed = sink.count > 0;
    for (const list of unused)
      for (const { text, line } of sets.get(list) ?? []) {
        sink.moveTo(line, text);
        if (/ [.:] /.test(text))
          sink.reject("This element is part of a map or a pair, so it is more than an entry.");
        else if (isUsed) sink.skip(text, "in a set that no rule here matches on");
        else if (!sets.has(text.slice(1))) sink.add(text, { list, label: list });
      }
  },
};
