import { excerpt } from "../../../../core/wording.ts";
import type { Side } from "../../vocabulary.ts";
import { addressIn } from "../../../input/address-words.ts";
import { addFirewallRule } from "../firewall-rule.ts";
import { commandWords, readLines, withoutContinuations, type ListReader } from "../list-reader.ts";
import { ListSink } from "../list-sink.ts";

const RULE =
  /^(?:\[\d+:\d+\] |(?:\$ |sudo )*(?:\S*ip6?tables\S*|\$\{?\w+\}?) (?:-t \w+ |-w )*)?(-[AIDC]|--append|--insert|--delete) (\S+)/;
/** A line of `iptables -L -n`, perhaps with numbers, counters and interfaces. */
const LISTED =
  /^(?:\d+[KMG]? ){0,3}(\S+) (\S+) (?:-- )?(?:(\S+) (\S+) )??(!?[\da-f]*[.:]\S*|anywhere) (!?[\da-f]*[.:]\S*|anywhere)( .*)?$/;
const ADDRESS_OPTION = /^-(?:(s|-source|-src(?:-range)?)|d|-destination|-dst(?:-range)?)$/;
/** Options that are no condition. */
const HARMLESS =
  /^(-j|--jump|-g|--goto|-t|-m|--match|--comment|--reject-with|--log-prefix|--to(-source|-destination|-ports)?)$/;
const NEGATED = "A rule for everything but an address is not a list.";

function readRule(sink: ListSink, text: string, wanted?: Side): void {
  const [start = "", command = "", chain] = RULE.exec(text) ?? [];
  const words = commandWords(text.slice(start.length));
  const sides: Record<Side, string[]> = { source: [], destination: [] };
  let target = "";
  let isConditional = command !== "-A" && command !== "--append";
  for (const [index, word] of words.entries()) {
    const option = ADDRESS_OPTION.exec(word);
    const side = option && (option[1] ? "source" : "destination");
    const value = words[index + 1] ?? "";
    const isNegated = side && (words[index - 1] === "!" || value.startsWith("!"));
    if (isNegated && (wanted ?? side) === side) return sink.reject(NEGATED);
    // On the side that is not wanted, it is one more condition.
    if (isNegated) isConditional = true;
    else if (side) sides[side].push(...value.split(","));
    else if (/^(-j|--jump|-g|--goto)$/.test(word)) target = value;
    else if (word === "--match-set") sink.note(`the set “${excerpt(value)}” is not in this file.`, "set");
    else if (word.startsWith("-") && !HARMLESS.test(word)) isConditional = true;
    else if (word.startsWith("--to") && addressIn(value))
      sink.skip(value, "what an address is translated to");
  }
  if (/^-(D|C|-delete)$/.test(command)) sink.pass();
  else addFirewallRule(sink, { ...sides, text, chain, target, isConditional });
}

/** `iptables-save`, a script of `iptables` commands, or `iptables -L -n`. */
export const IPTABLES: ListReader = {
  label: "iptables rules",
  recognises: (file) =>
    file.has(/^Chain \S+ \((policy|\d+ references)/) ||
    (file.lines.some((line) => RULE.test(line) && / (-j|--jump) /.test(line)) &&
      !file.has(/^(sudo )?ipset .*\b(add|-A) /)),
  read(file, sink, { side }) {
    let chain: string | undefined;
    readLines(withoutContinuations(file.text, " "), sink, (text) => {
      if (RULE.test(text)) return readRule(sink, text, side);
      chain = /^Chain (\S+)/.exec(text)?.[1] ?? chain;
      const [, target, protocol = "", from = "*", , source = "", destination = "", more = ""] =
        (chain && LISTED.exec(text)) || [];
      if (!target) return false;
      if (`${source}${destination}`.includes("!")) return sink.reject(NEGATED);
      const isConditional =
        !/^(all|0)$/.test(protocol) ||
        !/^(\*|any)$/.test(from) ||
        !/^( reject-with \S+| \/\*.*\*\/)*$/.test(more);
      addFirewallRule(sink, {
        text,
        chain,
        target,
        isConditional,
        source: [source],
        destination: [destination],
      });
    });
  },
};
