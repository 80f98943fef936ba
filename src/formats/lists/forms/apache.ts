import { VERSIONS } from "../../../core/ip/address.ts";
import { verdictOf } from "../../vocabulary.ts";
import { commandWords, lineForm } from "../list-form.ts";

const RULE = /^(?:(allow|deny) from|require (not )?ip) (.*)/i;

/** `10.1` is 10.1.0.0/16 to Apache. */
function inFull(address: string): string {
  const octets = /^\d+(\.\d+){0,2}\.?$/.test(address) ? address.split(".").filter(Boolean) : [];
  return octets.length > 0 ? `${[...octets, 0, 0, 0].slice(0, 4).join(".")}/${octets.length * 8}` : address;
}

/** Which of two rules wins depends on `Order` and on the blocks around them, so none is subtracted from another. */
export const APACHE = lineForm(
  "Apache rules",
  (file) => file.mostly(/^((allow|deny) +from|require +(not +)?ip) +[^\s]+( +[\da-f]*[.:]\S*)*( +#.*)?$/i),
  (sink) => (text, line) => {
    const [, action = "", negated, rest] = RULE.exec(commandWords(text).join(" ")) ?? [];
    const entry = { line, verdict: verdictOf(action) ?? (negated ? "deny" : "permit") } as const;
    for (const word of rest?.split(" ") ?? []) {
      if (/^all$/i.test(word)) sink.addAny(VERSIONS, entry);
      else sink.add(inFull(word), entry);
    }
    return rest !== undefined;
  },
);
