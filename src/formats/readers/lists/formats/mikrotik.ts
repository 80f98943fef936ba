import { addressIn, holdsAddress } from "../../../input/address-words.ts";
import { commandWords, readLines, withoutContinuations, type ListReader } from "../list-reader.ts";
import { ListSink } from "../list-sink.ts";

const SECTION = /^\/(?:ip|ipv6)[ /]firewall[ /]address-list\b/;

const PRINTED_HEADER = /^[ \t]*#[ \t]+LIST[ \t]+ADDRESS\b/m;
const isPrinted = (text: string) => PRINTED_HEADER.test(text.slice(0, 2000));

/** A row is a number, flags, a list and an address. After a comment, the list and the address have a line of their own. */
function readPrinted(all: string, sink: ListSink): undefined {
  let isOff = false;
  readLines(all, sink, (text) => {
    const [start = "", flags] = /^\d+ (?:([XD]{1,2}) )?/.exec(text) ?? [];
    if (start) isOff = flags?.includes("X") === true;
    const words = text.slice(start.length).split(" ");
    if (words[0] === ";;;") return;
    if (/^(Flags:|Columns:|\[)/.test(text)) return false;
    const place = Math.max(words.findIndex(holdsAddress), 1);
    const list = words.slice(0, place).join(" ");
    const address = words[place] ?? "";
    return isOff ? sink.skip(address, "disabled") : sink.addUnlessAny(address, { list, label: list });
  });
}

/** RouterOS's address lists as exported or printed, or a script that fills one. */
export const MIKROTIK: ListReader = {
  label: "a MikroTik address list",
  recognises: (file) =>
    file.has(SECTION) || isPrinted(file.text) || file.mostly(/\badd (?=.*\baddress=)(?=.*\blist=)/),
  read({ text }, sink) {
    if (isPrinted(text)) return readPrinted(text, sink);
    let isInSection = true;
    let isInFirewall = true;
    readLines(withoutContinuations(text, ""), sink, (own) => {
      if (own.startsWith("/") && !own.startsWith("/log")) {
        isInSection = SECTION.test(own);
        isInFirewall = own.includes("firewall");
      }
      if (!isInFirewall && addressIn(own)) return sink.skip(own, "another setting of the device");
      const words = commandWords(own.replace(/[{}]|;$/g, " "));
      const valueOf = (key: string) =>
        words.findLast((word) => word.startsWith(`${key}=`))?.slice(key.length + 1);
      const address = valueOf("address");
      const list = valueOf("list");
      if (!isInSection || !words.some((word) => /(^|\/)add$/.test(word)) || address === undefined)
        return false;
      if (valueOf("disabled") === "yes") return sink.skip(address, "disabled");
      sink.addUnlessAny(address, { list, label: [list, valueOf("comment")].filter(Boolean).join(" · ") });
    });
  },
};
