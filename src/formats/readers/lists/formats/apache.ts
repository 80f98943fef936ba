import { VERSIONS } from "../../../../core/ip/address.ts";
import { inFull } from "../../routes/routing-table.ts";
import { actionOfWord } from "../../vocabulary.ts";
import { commandWords, readLines, type ListReader } from "../list-reader.ts";
import type { Entry } from "../list-sink.ts";

const RULE = /^(?:(allow|deny) from|require (not )?ip) (.*)/i;

/** Within a block, the order of the lines does not matter. A denial wins, unless the order is `deny,allow`, the default. */
export const APACHE: ListReader = {
  label: "Apache rules",
  recognises: (file) =>
    file.mostly(/^((allow|deny) +from|require +(not +)?ip) +[^\s]+( +[\da-f]*[.:]\S*)*( +#.*)?$/i),
  read({ text }, sink) {
    const rules: { word: string; line: number; entry: Entry }[] = [];
    const whereDenialWins = new Set<string | undefined>();
    let list: string | undefined;
    readLines(text, sink, (own, line) => {
      if (/^<\/?(Directory|Location|Files|VirtualHost|Proxy)/i.test(own))
        list = own.startsWith("</") ? undefined : own.replace(/[<>"]/g, "");
      const [, action = "", negated, rest] = RULE.exec(commandWords(own).join(" ")) ?? [];
      if (negated ?? /^order +allow *,/i.test(own)) whereDenialWins.add(list);
      const isDenied = negated || actionOfWord(action) === "deny";
      for (const word of rest?.split(" ") ?? [])
        rules.push({ word, line, entry: { list, action: isDenied ? "deny" : "permit", isDecisive: true } });
      return rest !== undefined;
    });
    const wins = ({ entry }: (typeof rules)[number]) =>
      Number((entry.action === "deny") === whereDenialWins.has(entry.list));
    for (const { word, line, entry } of rules.sort((a, b) => wins(b) - wins(a))) {
      sink.moveTo(line);
      // “All” is what holds where no other rule does.
      if (/^all$/i.test(word)) sink.addAny(VERSIONS, { ...entry, isDecisive: false });
      else sink.add(inFull(word), entry);
    }
  },
};
