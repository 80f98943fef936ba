import { addressIn } from "../../../input/address-words.ts";
import { commandWords, readLines, type ListReader } from "../list-reader.ts";

const ADD = /^(?:(?:sudo )?\S*ipset (?:-[!\w]+ )*?)?(?:add|-A) (?:-exist |-! )?(\S+) (\S+.*)/;

/** `ipset save`, `ipset list`, or a script of `ipset add`. */
export const IPSET: ListReader = {
  label: "an ipset",
  recognises: (file) =>
    file.has(/^(sudo )?(ipset )?(-\S+ )?(create|-N) \S+ \w*(hash|bitmap)|^Type: (hash|bitmap):/) ||
    file.mostly(/^(sudo )?(ipset (-\S+ )*(add|-A)|add) [^\s=]+ [\da-f]*[.:]/),
  read(file, sink) {
    let listed = "";
    let isInMembers = false;
    readLines(file.text, sink, (text) => {
      if (/^[A-Z][\w ]+:( |$)/.test(text)) {
        listed = /^Name: (.*)/.exec(text)?.[1] ?? listed;
        isInMembers = text === "Members:";
        return true;
      }
      const [, list = listed, member = isInMembers ? text : ""] = ADD.exec(text) ?? [];
      if (member === "") return /\b(create|-N) /.test(text);
      const [element = "", ...options] = commandWords(member);
      const [address = "", ...more] = element.split(",");
      if (addressIn(more.join(" ")))
        return sink.reject("This element pairs two addresses, so it is more than an entry.");
      const comment = options.indexOf("comment");
      const isHole = options.some(
        (word, index) => word === "nomatch" && (comment < 0 || index !== comment + 1),
      );
      if (isHole) sink.note(`${address} is marked “nomatch”, so it was subtracted.`, "nomatch");
      const label = [list, ...more, comment < 0 ? "" : options[comment + 1]].join(" ").trim();
      sink.add(address, { list, label, action: isHole ? "nomatch" : undefined });
    });
  },
};
