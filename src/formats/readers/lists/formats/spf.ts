import { excerpt } from "../../../../core/wording.ts";
import { addressIn } from "../../../input/address-words.ts";
import { breaksOf } from "../../records/source-text.ts";
import { readLines, type ListReader } from "../list-reader.ts";

const TERM = /^([-+~?]?)(ip[46]|include|a|mx|ptr|exists|redirect)(?:[:=/](.*))?$/i;

/** A sender policy, alone or as `dig` and zone files give it. Names in it are not looked up. */
export const SPF: ListReader = {
  label: "an SPF record",
  recognises: (file) => file.has(/\bv=spf1\b/i) || file.mostly(/^[-+~]?ip[46]:/i),
  read(file, sink) {
    // A long record is several quoted pieces, which join with nothing between them.
    const joined = file.text.replace(
      /v=spf1(?:[^"\n]|"\s*")*/gi,
      (own) => own.replace(/"\s*"/g, "") + breaksOf(own),
    );
    readLines(joined, sink, (text) => {
      // nslookup names the resolver that it asked.
      const resolver =
        /^(Server|Address):|\b(nslookup|dig) /.test(text) && !/spf1/i.test(text) && addressIn(text);
      if (resolver) return sink.skip(resolver, "a server");
      for (const word of text.split(/[ "'()]+/)) {
        const [, qualifier, kind = "", value = ""] = TERM.exec(word) ?? [];
        const action = qualifier === "" || qualifier === "+" ? "permit" : "deny";
        if (/^ip/i.test(kind)) sink.add(value, { isDecisive: true, action });
        else if (kind && /spf1|ip[46]:/i.test(text))
          sink.note(`“${excerpt(word)}” names more senders, whose addresses are not in the record.`, "names");
        else sink.pass(word);
      }
    });
  },
};
