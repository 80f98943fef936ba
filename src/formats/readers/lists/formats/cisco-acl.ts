import type { Version } from "../../../../core/ip/address.ts";
import { lengthOfNetmask, lengthOfWildcard } from "../../../../core/ip/mask.ts";
import { parseAddress } from "../../../../core/ip/parse-address.ts";
import { excerpt } from "../../../../core/wording.ts";
import { actionOfWord } from "../../vocabulary.ts";
import { addressIn, holdsAddress } from "../../../input/address-words.ts";
import { readLines, type ListReader } from "../list-reader.ts";
import type { Entry, ListSink } from "../list-sink.ts";
import { CiscoObjects, isOtherSetting } from "./cisco-objects.ts";

const HEADING =
  /^(?:(?:ip|ipv4|ipv6) access-list (?:(?:standard|extended) )?|(?:(?:Standard|Extended) )?IP(?:v6)? access list )(\S+)$/i;
const RULE =
  /^(?:(?:ipv6 )?access-list (\S+) (?:line \d+ )?(extended |standard )?)?(?:(?:seq(?:uence)? )?\d+ )?(permit|deny) (.*)/i;
const PORTS = /^(eq|neq|lt|gt|range)$/;
const ANY = /^any[46]?$/;
const OBJECT = /^(object|object-group|addrgroup|net-group)$/;

type End =
  | { readonly any: Version[] }
  | { readonly object: string }
  | { readonly text: string }
  | { readonly fault: string };

/** IOS writes a wildcard after an address, and an ASA a netmask. With no heading to say which, either is taken. */
type Masks = "wildcard" | "netmask" | undefined;

function withMask(address: string, written: string, masks: Masks): End {
  const mask = parseAddress(written);
  if (!mask.ok) return { fault: mask.error.message };
  const asWildcard = masks === "netmask" ? undefined : lengthOfWildcard(mask.value);
  const isEither = !masks && address !== "0.0.0.0" && written === "255.255.255.255";
  const length =
    (isEither ? undefined : asWildcard) ?? (masks === "wildcard" ? undefined : lengthOfNetmask(mask.value));
  if (length === undefined) return { fault: `${written} is not the ${masks ?? "mask"} of one block.` };
  return length === 0 ? { any: [4] } : { text: `${address}/${length}` };
}

/** Takes a source or a destination off the front of a rule's words. */
function takeEnd(words: string[], masks: Masks, family: Version, isAlone: boolean): End {
  const word = words.shift() ?? "";
  if (ANY.test(word) || /^(0\.0\.0\.0|::)\/0$/.test(word))
    return { any: [word.endsWith("6") || word.includes(":") ? 6 : family] };
  if (OBJECT.test(word)) return { object: words.shift() ?? "" };
  if (word === "host")
    return holdsAddress(words[0] ?? "") ? { text: words.shift() ?? "" } : { object: words.shift() ?? "" };
  if (!holdsAddress(word))
    return { fault: word ? `“${excerpt(word)}” is not an address.` : "The rule is cut short." };
  if (word.includes("/")) return { text: word };
  if (/^\d+\./.test(words[0] ?? "")) return withMask(word, words.shift() ?? "", masks);
  return isAlone ? { text: word } : { fault: `${word} has no mask.` };
}

function endsOf(rest: string, masks: Masks, family: Version): { ends: End[]; isConditional: boolean } {
  const words = rest
    .replace(/, wildcard bits/, "")
    .replace(/ (\(|0x[\da-f]+$|sequence \d+|log(-input)?\b).*/, "")
    .split(" ");
  const [first = ""] = words;
  if (ANY.test(first) || first === "host" || holdsAddress(first)) {
    const source = takeEnd(words, masks, family, true);
    return {
      ends: addressIn(words.join(" ")) ? [source, takeEnd(words, masks, family, true)] : [source],
      isConditional: false,
    };
  }
  words.splice(0, OBJECT.test(first) ? 2 : 1);
  const source = takeEnd(words, masks, family, false);
  const count = words.length;
  if (PORTS.test(words[0] ?? "")) {
    const next = words.findIndex(
      (word) => ANY.test(word) || OBJECT.test(word) || word === "host" || holdsAddress(word),
    );
    words.splice(0, next < 0 ? count : next);
  }
  const hasPorts = words.length < count;
  const ends = [source, takeEnd(words, masks, family, false)];
  return { ends, isConditional: hasPorts || words.length > 0 || !/^ip(v[46])?$/.test(first) };
}

function addRule(text: string, heading: string, objects: CiscoObjects, sink: ListSink): void {
  const [, name, type, action = "", rest = ""] = RULE.exec(text) ?? [];
  const list = name ?? HEADING.exec(heading)?.[1];
  const masks = type || (name && !/^\d+$/.test(name)) ? "netmask" : list ? "wildcard" : undefined;
  const { ends, isConditional } = endsOf(rest, masks, /ipv6/i.test(name ? text : heading) ? 6 : 4);
  const [fault] = ends.flatMap((end) => ("fault" in end ? end.fault : []));
  if (fault) return sink.reject(fault);
  if (/ inactive$/.test(text)) return sink.skip(text, "disabled");
  const { line } = sink;
  for (const [index, end] of ends.entries()) {
    const isDecisive = !isConditional && ends.every((other) => other === end || "any" in other);
    const side = index === 0 ? "source" : "destination";
    const entry: Entry = { list, side, label: text, isDecisive, action: actionOfWord(action) };
    sink.moveTo(line);
    if ("any" in end) sink.addAny(end.any, entry);
    else if ("object" in end) objects.add(end.object, sink, entry);
    else if ("text" in end) sink.add(end.text, entry);
  }
}

export const CISCO_ACL: ListReader = {
  label: "a Cisco access list",
  recognises: (file) =>
    file.has(/^access-list \S+ .*\b(permit|deny) /) ||
    file.has(HEADING) ||
    file.mostly(
      /^(\d+ )?(permit|deny) +((ip|ipv6|tcp|udp|icmp) +(?! |src|dst|source|dest)|host |[\d.]+,? +(wildcard bits )?0\.)/,
    ),
  read(file, sink) {
    const objects = new CiscoObjects();
    const rules: { line: number; text: string; heading: string }[] = [];
    const named = new Set<string | undefined>();
    let heading = "";
    readLines(file.text, sink, (text, line) => {
      const undone = /^no (?:ip access-list \S+ |(?:ipv6 )?access-list )(\S+)$/.exec(text)?.[1];
      if (undone) return !named.has(undone) || sink.reject("This deletes a list that is above it.");
      if (HEADING.test(text)) return (heading = text);
      if (!RULE.test(text))
        return (
          /^(access-list \S+ (line \d+ )?|\d+ )?remark /.test(text) ||
          objects.read(text, line) ||
          isOtherSetting(sink, text)
        );
      rules.push({ line, text, heading });
      named.add(RULE.exec(text)?.[1] ?? HEADING.exec(heading)?.[1]);
    });
    // A rule may use an object that is defined below it.
    for (const rule of rules) {
      sink.moveTo(rule.line, rule.text);
      addRule(rule.text, rule.heading, objects, sink);
    }
    if (objects.names.length > 0) sink.report.note("Objects were read only where a rule uses them.");
  },
};
