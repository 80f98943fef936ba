import { parseAddress } from "../../../core/ip/parse-address.ts";
import { classOf } from "../../../core/registry/address-class.ts";
import { addressIn } from "../../input/address-words.ts";
import { anyLine, mostLines, NOT_A_ROUTE, route, type RoutingTable } from "./routing-table.ts";

/** Status codes run into the network, as in `*>i10.0.0.0/8`, and some are also hexadecimal digits. */
const ROW =
  /^([*>=|&?a-zA-Z ]{0,12}?)(\d+\.\d+\.\d+\.\d+|(?:[23][\da-f]{3}|f[c-f][\da-f]{2}|64|100)?:[\da-f:]*)(\/\d+)?(?: (.*))?$/;
const HEADING = /router[ -]id|^Route Distinguisher|^\(fe80:|^(\S+[#>] ?)?sh\w* /i;

/** `show ip bgp` and its kin. */
export const BGP_ROUTES: RoutingTable = {
  label: "a BGP table",
  recognises: (lines) =>
    anyLine(lines, /^(Network|Prefix)\s+Next ?hop\s+(Metric|MED)\s.*\b(LocPrf|LocPref|Lclpref)\b/i) ||
    mostLines(lines, /^\*[>=] ?[a-z]?\s*[\d.]+(\/\d+)?\s+\d+\.[\d.]+\s.*\s[ie?]$/),
  start: () => (text) => {
    if (HEADING.test(text)) return NOT_A_ROUTE;
    const [, codes = "", network, length, rest = ""] = ROW.exec(text) ?? [];
    if (!network || /[a-z]{4}/i.test(codes)) return undefined;
    if (length) return route(network + length, rest);
    // A further path to the network above, or the rest of a wrapped row, starts with its next hop.
    if (!rest.startsWith(addressIn(rest) ?? "\n"))
      return { kind: "other", address: network, role: "a next hop" };
    if (network === "0.0.0.0") return route("default", rest);
    const address = parseAddress(network);
    if (!address.ok) return { kind: "unreadable", message: address.error.message };
    const classful = classOf(address.value)?.networks?.length;
    if (!classful) return { kind: "unreadable", message: "Nothing gives this route's length." };
    return {
      ...route(`${network}/${classful}`, rest),
      assumption: `${network} has no length, which in a BGP table means that of its class, /${classful}.`,
    };
  },
};
