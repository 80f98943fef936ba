import type { Version } from "../ip/address.ts";
import { AWS } from "./aws.ts";
import { AZURE } from "./azure.ts";
import { GOOGLE } from "./google.ts";
import { OCI } from "./oci.ts";
import type { ProviderRules } from "./rules.ts";
import { STANDARD } from "./standard.ts";

export type Provider = "none" | "aws" | "azure" | "gcp" | "oci";

export const PROVIDERS: Readonly<Record<Provider, ProviderRules>> = {
  none: STANDARD,
  aws: AWS,
  azure: AZURE,
  gcp: GOOGLE,
  oci: OCI,
};

export const PROVIDER_IDS = Object.keys(PROVIDERS) as readonly Provider[];

export function isProvider(text: string): text is Provider {
  return Object.hasOwn(PROVIDERS, text);
}

export interface SizeFault {
  readonly severity: "error" | "warning";
  readonly message: string;
}

/** What the provider has against a subnet or a network range of this size, if anything. */
export function sizeFault(
  { version, length }: { readonly version: Version; readonly length: number },
  provider: Provider,
  role: "subnet" | "range" = "subnet",
): SizeFault | undefined {
  const { label, [version]: family } = PROVIDERS[provider];
  const rule = family[role];
  if (!rule) return undefined;
  const { shortest, longest, step = 1 } = rule;
  if (length >= shortest && length <= longest && length % step === 0) return undefined;
  const steps = step > 1 ? ` in steps of ${step}` : "";
  const allowed = shortest === longest ? `only /${longest}` : `/${longest} to /${shortest}${steps}`;
  const unconfirmed = length < shortest && rule.shortestUnconfirmed;
  return {
    severity: unconfirmed ? "warning" : "error",
    message: `${label} ${unconfirmed ? "may refuse" : "refuses"} a /${length} IPv${version} ${role}: it allows ${allowed}.`,
  };
}

/** Where the provider chooses the range itself, a documentation range stands in for it. */
export function usualIpv6Range(provider: Provider): string {
  const { assignedIpv6Length } = PROVIDERS[provider];
  return assignedIpv6Length ? `2001:db8:0:100::/${assignedIpv6Length}` : "fd20:0:1::/48";
}
