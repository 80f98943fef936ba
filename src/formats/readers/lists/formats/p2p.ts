import { type ListReader, readLines } from "../list-reader.ts";

const RANGE = "(\\d[\\d.]+) ?- ?(\\d[\\d.]+)";
const P2P = new RegExp(`^(.*):${RANGE}$`);
const DAT = new RegExp(`^${RANGE.replace("-", "[-,]")} ?, ?(\\d{3}) ?(?:, ?(.*))?$`);
/** In an `ipfilter.dat`, a level above this lets a range through. */
const HIGHEST_BLOCKED = 127;

/** These files pad octets with zeros, and never mean octal. */
export const unpadded = (range: string): string => range.replace(/(?<=^|[.-])0+(?=\d)/g, "");

/** PeerGuardian's `name:first-last`, and eMule's `first - last , level , name`. */
export const P2P_LIST: ListReader = {
  label: "a P2P block list",
  recognises: (file) =>
    file.mostly(/:\d+\.[\d.]+ ?- ?\d+\.[\d.]+$|^\d+\.[\d.]+ *- *\d+\.[\d.]+ *, *\d{3} *(,|$)/),
  read: (file, sink) =>
    readLines(file.text, sink, (text) => {
      const [, from, to, level, name] = DAT.exec(text) ?? [];
      const action = Number(level) > HIGHEST_BLOCKED ? "permit" : "deny";
      if (from) return sink.add(unpadded(`${from}-${to}`), { label: name, action });
      const [, label, first, last] = P2P.exec(text) ?? [];
      if (first) sink.add(unpadded(`${first}-${last}`), { label });
      else sink.reject("This line is not a name, a colon and a range.");
    }),
};
