import type { Address } from "../ip/address.ts";
import { longestMatch } from "../ip/nest.ts";
import { knownPrefix } from "../ip/parse-prefix.ts";
import type { Prefix } from "../ip/prefix.ts";

export interface MulticastGroup {
  readonly prefix: Prefix;
  readonly name: string;
  readonly rfc: number;
}

const ROWS: readonly (readonly [name: string, rfc: number, ...cidrs: string[]])[] = [
  ["All hosts", 1112, "224.0.0.1"],
  ["All nodes", 4291, "ff02::1"],
  ["All routers", 2236, "224.0.0.2"],
  ["All routers", 4291, "ff02::2", "ff05::2"],
  ["OSPF routers", 2328, "224.0.0.5", "ff02::5"],
  ["OSPF designated routers", 2328, "224.0.0.6", "ff02::6"],
  ["RIPv2 routers", 2453, "224.0.0.9"],
  ["RIPng routers", 2080, "ff02::9"],
  ["EIGRP routers", 7868, "224.0.0.10", "ff02::a"],
  ["PIM routers", 7761, "224.0.0.13", "ff02::d"],
  ["VRRP", 9568, "224.0.0.18", "ff02::12"],
  ["IGMPv3 routers", 3376, "224.0.0.22"],
  ["MLDv2 routers", 9777, "ff02::16"],
  ["mDNS", 6762, "224.0.0.251", "ff02::fb"],
  ["LLMNR", 4795, "224.0.0.252", "ff02::1:3"],
  ["NTP", 5905, "224.0.1.1"],
  ["DHCP relays and servers", 9915, "ff02::1:2"],
  ["Solicited-node", 4291, "ff02::1:ff00:0/104"],
];

export const MULTICAST_GROUPS: readonly MulticastGroup[] = ROWS.flatMap(([name, rfc, ...cidrs]) =>
  cidrs.map((cidr) => ({ prefix: knownPrefix(cidr), name, rfc })),
);

export function multicastGroupOf(address: Address): MulticastGroup | undefined {
  return longestMatch(MULTICAST_GROUPS, address);
}
