import { VERSIONS } from "../../../../core/ip/address.ts";
import { excerpt } from "../../../../core/wording.ts";
import { addressIn, holdsAddress } from "../../../input/address-words.ts";
import { type ListReader, readLines, statementsIn } from "../list-reader.ts";

const RULE = /(^|[{;]\s*)(allow|deny|set_real_ip_from)\s+\S+\s*;/;
const OWN_ADDRESS =
  /^(listen|server|server_name|resolver|\w+_pass|\w+_bind|proxy_set_header|proxy_redirect|return|rewrite)$/;

/** `allow` and `deny`, `set_real_ip_from`, and `geo`. Each block of rules is a list of its own. */
export const NGINX: ListReader = {
  label: "nginx rules",
  recognises: (file) => file.has(RULE) || file.has(/^geo .*\{/),
  read(file, sink) {
    const blocks: string[] = [];
    let geo: { fallback: string; list?: string } = { fallback: "" };
    /** The longest match wins, so an entry with the default value is a hole in those around it. */
    function readGeo(address: string, value: string): void {
      if (value !== geo.fallback) {
        geo.list = `${blocks.at(-1)?.split(" ").at(-1)} ${value}`;
        return sink.add(address, { list: geo.list, label: value });
      }
      if (!geo.list)
        return sink.reject("This has the default value, so it may be a hole in a later entry.", address);
      sink.note(`${excerpt(address)} has the default value, so it was subtracted.`, "except");
      sink.add(address, { list: geo.list, action: "nomatch" });
    }
    function readDirective(text: string): void {
      const [name = "", value = "", more] = text.split(" ");
      const block = blocks.at(-1);
      const action = name === "allow" ? "permit" : name === "deny" ? "deny" : undefined;
      const entry = { list: block, label: block, action, isDecisive: true } as const;
      if (action && more) sink.reject("A rule takes one address.", text);
      else if (action && value === "all") sink.addAny(VERSIONS, entry);
      else if (action && value !== "unix:") sink.add(value, entry);
      else if (name === "set_real_ip_from" && value !== "unix:")
        sink.skipUnlessAlone(value, "a trusted proxy");
      else if (block?.startsWith("geo ") && holdsAddress(name)) readGeo(name, value);
      else if (block?.startsWith("geo ") && name === "default") geo.fallback = value;
      else if (OWN_ADDRESS.test(name) && addressIn(text))
        sink.skip(addressIn(text) ?? "", "a server's own address");
      else sink.pass(text);
      if (name === "include") sink.note(`${excerpt(value)} is another file, which was not read.`, "include");
    }
    readLines(file.text, sink, (text) => {
      for (const [words, mark] of statementsIn(text.replace(/(^|[ ;])#.*/, "$1"))) {
        if (mark === "{") blocks.push(words);
        else readDirective(words);
        if (mark === "}" && blocks.pop()?.startsWith("geo ")) geo = { fallback: "" };
      }
    });
  },
};
