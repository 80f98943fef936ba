import { BROADCAST, LETTERED_ZONES, NETWORK_ADDRESS, type ProviderRules } from "./rules.ts";

export const STANDARD: ProviderRules = {
  label: "Standard",
  4: { head: [NETWORK_ADDRESS], tail: [BROADCAST] },
  6: { head: [{ purpose: "Subnet-router anycast address" }], tail: [] },
  hasPointToPoint: true,
  secondaries: {},
  zonesIn: () => LETTERED_ZONES,
};
