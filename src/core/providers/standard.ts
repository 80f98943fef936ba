import { PROVIDER_LABELS } from "./ids.ts";
import { BROADCAST, LETTERED_ZONES, NETWORK_ADDRESS, type ProviderRules } from "./rules.ts";

export const STANDARD: ProviderRules = {
  id: "none",
  label: PROVIDER_LABELS.none,
  4: { head: [NETWORK_ADDRESS], tail: [BROADCAST] },
  6: { head: [{ purpose: "Subnet-router anycast address" }], tail: [] },
  hasPointToPoint: true,
  secondaries: {},
  zonesIn: () => LETTERED_ZONES,
};
