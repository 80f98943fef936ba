import { formatPrefix } from "../../../core/ip/format-address.ts";
import { parseCidr } from "../../../core/ip/parse-prefix.ts";
import { networkOf, type Prefix } from "../../../core/ip/prefix.ts";
import { holdsAddress } from "../../input/address-words.ts";
import { anyLine, mostLines, NOT_A_ROUTE, route, type RoutingTable } from "./routing-table.ts";

/** The codes before a destination: `C`, `S*`, `O IA`, `O*E2`, `K>*`. */
const ROUTE =
  /^((?:[A-Za-z][A-Za-z\d]{0,2}[*>+%=& ]{1,4}){0,3}?)([\da-f]*[.:][\da-f.:]*(?:\/\d+)?)(?: ((?:255|0)\.[\d.]+))?,?(?: (.*))?$/i;
const STATIC =
  /^(?:(?:ip|ipv6) route(?:-static)?(?: vrf \S+| [a-z][\w-]*(?= ))?|route [a-z][\w-]*) ([\da-f]*[.:]\S*)(?: ((?:255|254|25[0-2]|24[08]|224|192|128|0)\.[\d.]+|\d\d?(?= )))?(.*)/i;
const IS_STATIC =
  /^(ip route( vrf \S+)? [\d.]+( (255|0)\.[\d.]+|\/\d+) |ipv6 route \S+\/\d+ |route [a-z]\S* [\d.]+ (255|0)\.[\d.]+ \d)/;
const NEXT_HOP =
  /^(Gateway of last resort|\[\d+\/\d+\]|\*{0,2} ?via |>? ?to \S+ via |is directly connected|Local via|Default gateway|BGP router identifier)/;

/** `show ip route` on IOS, NX-OS, ASA, FRR and Junos, and static routes in a configuration. */
export const CISCO_ROUTES: RoutingTable = {
  label: "a router's routing table",
  recognises: (lines) =>
    anyLine(
      lines,
      /^(Codes: |Gateway of last resort|inet6?\.0: \d+ dest)|is (variably )?subnetted|ubest\/mbest|is directly connected|\[\d+\/\d+\] via /,
    ) || mostLines(lines, IS_STATIC),
  start: () => {
    let subnetted: Prefix | undefined;
    return (text) => {
      if (NEXT_HOP.test(text)) return NOT_A_ROUTE;
      const [, added, addedMask, via = ""] = STATIC.exec(text) ?? [];
      if (added)
        return route(addedMask && !added.includes("/") ? `${added}/${addedMask}` : added, via.trim());
      const [, codes = "", destination = "", mask, rest = ""] = ROUTE.exec(text) ?? [];
      if (!holdsAddress(destination)) return undefined;
      if (/^is (variably )?subnetted/.test(rest)) {
        // This heads the routes of a class's network. If they all have one length, it is given here alone.
        const heading = parseCidr(mask ? `${destination}/${mask}` : destination);
        subnetted = heading.ok && !rest.includes("variably") ? networkOf(heading.value) : undefined;
        return { kind: "other", address: destination, role: "a heading over routes" };
      }
      const [octet, second] = destination.split(".").map(Number);
      const [own, ownSecond] = subnetted ? formatPrefix(subnetted).split(".").map(Number) : [];
      const isUnder = octet === own && (Number(octet) < 128 || second === ownSecond);
      const length = destination.includes("/") ? "" : (mask ?? (isUnder ? subnetted?.length : undefined));
      if (length === undefined) return { kind: "unreadable", message: "Nothing gives this route's length." };
      return route(length === "" ? destination : `${destination}/${length}`, codes.trim(), rest);
    };
  },
};
