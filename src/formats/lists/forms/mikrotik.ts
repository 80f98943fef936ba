import { addressIn } from "../address-words.ts";
import { commandWords, readLines, withoutContinuations, type ListForm } from "../list-form.ts";

const SECTION = /^\/(?:ip|ipv6)[ /]firewall[ /]address-list\b/;

/** An export of RouterOS's address lists, or a script that fills one. */
export const MIKROTIK: ListForm = {
  label: "a MikroTik address list",
  recognises: (file) => file.has(SECTION) || file.mostly(/\badd (?=.*\baddress=)(?=.*\blist=)/),
  read({ text }, sink, options) {
    let [isInSection, isInFirewall] = [true, true];
    return readLines(withoutContinuations(text, ""), sink, options, (own, line) => {
      if (own.startsWith("/") && !own.startsWith("/log"))
        [isInSection, isInFirewall] = [SECTION.test(own), own.includes("firewall")];
      if (!isInFirewall && addressIn(own))
        return sink.leaveOut(own, { line }, "another setting of the device");
      const words = commandWords(own.replace(/[{}]|;$/g, " "));
      const valueOf = (key: string) =>
        words.findLast((word) => word.startsWith(`${key}=`))?.slice(key.length + 1);
      const [address, list] = [valueOf("address"), valueOf("list")];
      if (!isInSection || !words.some((word) => /(^|\/)add$/.test(word)) || address === undefined)
        return false;
      if (valueOf("disabled") === "yes") return sink.leaveOut(address, { line }, "switched off");
      return sink.add(address, { line, list, label: [list, valueOf("comment")].filter(Boolean).join(" · ") });
    });
  },
};
