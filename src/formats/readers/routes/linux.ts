import { holdsAddress } from "../../input/address-words.ts";
import { anyLine, mostLines, NOT_A_ROUTE, route, type RoutingTable } from "./routing-table.ts";

const TYPE = "unicast|local|broadcast|multicast|anycast|blackhole|unreachable|prohibit|throw";
const COMMAND = "(?:[$#] )?(?:sudo )?(?:\\S*/)?ip (?:-[46] )?r(?:o|oute)? (?:add|replace|append) (?:to )?";
const IP_ROUTE = new RegExp(
  `^(?:${COMMAND})?(?:(${TYPE}) )?(default|[\\da-f]*[.:][\\w.:/]*)(?: (.*))?$`,
  "i",
);
const IS_IP_ROUTE = new RegExp(
  `^${COMMAND}|^(blackhole|unreachable|prohibit) \\S+( |$)|^((${TYPE}) )?\\S+ +(from \\S+ )?(via [\\da-f]*[.:]|dev \\S+ +(proto|scope|metric|table|src|pref) |proto \\S+ (metric|src))`,
);
const ROUTE_ADD = /^(?:sudo )?(?:\S*\/)?route (?:-n )?add -(?:net|host) (\S+)(?: netmask (\S+))?(.*)/;
const HEADER = /^Destination\s+(Gateway\s+Genmask|Next Hop)/;
/** A line of `route -n`, which may be pasted without its header. */
const ROW = /^\S+\s+(\*|\d+\.[\d.]+|[a-z_][\w.-]*)\s+(255|0|128|224|240)\.[\d.]+\s+[U!][A-Z]*\s/;

/** `ip route`, `route -n` and `netstat -rn`, and the commands that add routes. */
export const LINUX_ROUTES: RoutingTable = {
  label: "a Linux routing table",
  recognises: (lines) =>
    anyLine(lines, HEADER) ||
    ([IS_IP_ROUTE, ROW, ROUTE_ADD].some((pattern) => anyLine(lines, pattern)) &&
      mostLines(
        lines,
        new RegExp(`${IS_IP_ROUTE.source}|${ROW.source}|${ROUTE_ADD.source}|^nexthop | dev `),
      )),
  start: () => (text) => {
    const words = text.split(/\s+/);
    const [first = "", gateway = "", mask = ""] = words;
    if (ROW.test(text) || (/^(255|0)\.[\d.]+$/.test(mask) && words.length > 3))
      return route(first === "default" ? first : `${first}/${mask}`, gateway, ...words.slice(3));
    if (/^(nexthop|cache) /.test(text)) return NOT_A_ROUTE;
    const [, added, netmask, more = ""] = ROUTE_ADD.exec(text) ?? [];
    if (added) return route(netmask ? `${added}/${netmask}` : added, more.trim());
    const [, type = "", destination = first === "[::]/0" ? first : "", rest = ""] = IP_ROUTE.exec(text) ?? [];
    if (destination === "" || (!/^default$|\/0$/.test(destination) && !holdsAddress(destination)))
      return undefined;
    return route(destination, type, rest);
  },
};

const ROW_START = / (?=(?:default|[\d.]{7,15}) +\S+ +(?:255|0|128|224|240)\.[\d.]+ +[U!][A-Z]* )/g;

/** Puts each row of `route -n` back on a line of its own, where a one-line field has joined them. */
export function withRowsApart(text: string): string {
  return text.replace(ROW_START, "\n");
}
