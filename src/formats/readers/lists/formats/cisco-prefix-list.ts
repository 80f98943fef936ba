import { verdictOf } from "../../vocabulary.ts";
import { holdsAddress } from "../../../input/address-words.ts";
import { isOtherSetting } from "./cisco-objects.ts";
import { type ListReader, readLines } from "../list-reader.ts";

const RULE =
  /^(?:(?:ip|ipv6) (?:ip-|ipv6-)?prefix(?:-list)? (\S+) )?(?:(?:seq |index )?\d+ )?(permit|deny) (\S+)(.*)/;

/** A prefix list matches routes, not addresses, so one of its lines never takes anything from another. */
export const CISCO_PREFIX_LIST: ListReader = {
  label: "a Cisco prefix list",
  recognises: (file) =>
    file.has(/^prefix-set \S+$/) ||
    file.mostly(/^(ip|ipv6) prefix-list |^seq \d+ (permit|deny) |^(\d+ )?(permit|deny) \S+ [gl]e \d/) ||
    (file.has(/^(ip|ipv4|ipv6) prefix-list /) && !file.has(/access.list /)),
  read(file, sink) {
    let heading = "";
    let isInSet = false;
    readLines(file.text, sink, (text) => {
      const member = isInSet ? text.replace(/[ ,].*/, "") : "";
      const [, name = heading, action = "", block = member, rest = text] = RULE.exec(text) ?? [];
      if (!action && !holdsAddress(block)) {
        heading = /^(?:\S+ prefix-list|prefix-set) ([^\s:]+)/.exec(text)?.[1] ?? heading;
        isInSet = text.startsWith("prefix-set") || (isInSet && text !== "end-set");
        return / description /.test(text) || isOtherSetting(sink, text);
      }
      const entry = { list: name, label: `${name}${rest}`.trim(), action: verdictOf(action) };
      // Only this matches every prefix, so that no later line applies.
      const isDecisive = / 0\.0\.0\.0\/0 le 32$| ::\/0 le 128$/.test(text);
      if (/^(any|0\.0\.0\.0\/0|::\/0)$/.test(block))
        return sink.addAny([block.includes(":") ? 6 : 4], { ...entry, isDecisive });
      if (/ (ge|le) /.test(rest))
        sink.note("“ge” and “le” choose routes within a block. The whole block was read.");
      sink.add(block, entry);
    });
  },
};
