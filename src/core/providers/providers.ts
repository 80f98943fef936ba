import { AWS } from "./aws.ts";
import { AZURE } from "./azure.ts";
import { GOOGLE } from "./google.ts";
import type { Provider } from "./ids.ts";
import { OCI } from "./oci.ts";
import type { ProviderRules } from "./rules.ts";
import { STANDARD } from "./standard.ts";

/** Arithmetic is given a provider's rules and never looks them up, so the calculator starts without this table. */
export const PROVIDERS: Readonly<Record<Provider, ProviderRules>> = {
  none: STANDARD,
  aws: AWS,
  azure: AZURE,
  gcp: GOOGLE,
  oci: OCI,
};

/** Where the provider chooses the range itself, a documentation range stands in for it. */
export function usualIpv6Range(provider: Provider): string {
  const { assignedIpv6Length } = PROVIDERS[provider];
  return assignedIpv6Length ? `2001:db8:0:100::/${assignedIpv6Length}` : "fd20:0:1::/48";
}
