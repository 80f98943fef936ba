import { knownPrefix } from "../ip/parse-prefix.ts";
import {
  BROADCAST,
  GATEWAY,
  LAST_ADDRESS,
  NETWORK_ADDRESS,
  NUMBERED_ZONES,
  ONLY_64,
  type ProviderRules,
} from "./rules.ts";

const HEAD = [NETWORK_ADDRESS, GATEWAY];
const IPV4_SIZES = { shortest: 16, longest: 30 };

export const OCI: ProviderRules = {
  label: "OCI",
  4: { head: HEAD, tail: [BROADCAST], subnet: IPV4_SIZES, range: IPV4_SIZES },
  6: { head: HEAD, tail: [LAST_ADDRESS], subnet: ONLY_64 },
  refused: ["169.254.0.0/16", "224.0.0.0/4", "240.0.0.0/4"].map(knownPrefix),
  mostSubnets: 300,
  assignedIpv6Length: 56,
  zonesIn: () => NUMBERED_ZONES,
};
