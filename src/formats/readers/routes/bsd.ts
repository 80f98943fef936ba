import { anyLine, inFull, route, type RoutingTable } from "./routing-table.ts";

const HEADER = /^Destination\s+Gateway\s+Flags/;

/** `netstat -rn` on macOS and the BSDs. */
export const BSD_ROUTES: RoutingTable = {
  label: "a BSD or macOS routing table",
  recognises: (lines) => anyLine(lines, HEADER) || anyLine(lines, /^\S+\s+link#\d+\s+U/),
  start: () => (text) => {
    const [destination = "", gateway = "", flags = "", ...rest] = text.split(/\s+/);
    if (HEADER.test(text) || !/^[UL][A-Za-z\d]*$/.test(flags)) return undefined;
    if (destination === "0.0.0.0") return route("default", gateway, flags, ...rest);
    if (/^(\d+\.){3}0$/.test(destination) && !flags.includes("H"))
      return { kind: "unreadable", message: "This network is written without its length." };
    return route(inFull(destination), gateway, flags, ...rest);
  },
};
