import { excerpt } from "../../../../core/wording.ts";
import { addressIn } from "../../../input/address-words.ts";
import { type ListReader, readLines } from "../list-reader.ts";

/** A configuration, or `wg show`. Only `AllowedIPs` are entries. */
export const WIREGUARD: ListReader = {
  label: "a WireGuard configuration",
  recognises: (file) =>
    file.has(/^\[(Interface|Peer|WireGuardPeer)\]|^allowed ips: /i) || file.mostly(/^(Dis)?AllowedIPs *=/i),
  read(file, sink) {
    let peer = 0;
    readLines(file.text, sink, (text) => {
      if (/^\[(WireGuard)?Peer\]|^peer: /i.test(text)) peer++;
      const [, key, value = ""] = /^([a-z][\w ]{0,30}?) ?[=:]([^#]*)/i.exec(text) ?? [];
      if (!key) return false;
      if (!/^(dis)?allowed ?ips$/i.test(key))
        return addressIn(value) && sink.skip(value.trim(), `the ${key}`);
      const action = /^dis/i.test(key) ? "except" : undefined;
      for (const block of value.split(/[ ,]+/).filter((word) => word !== "" && word !== "(none)")) {
        sink.add(block, { label: peer > 0 ? `peer ${peer}` : "", action });
        if (action) sink.note(`${excerpt(block)} is under ${key}, so it was subtracted.`, "except");
      }
    });
  },
};
