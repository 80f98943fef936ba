import type { Version } from "../ip/address.ts";

export type Provider = "none" | "aws" | "azure" | "gcp" | "oci";

/** Addresses taken from one end of every subnet. */
export interface Reservation {
  readonly purpose: string;
  /** One address unless given. */
  readonly size?: bigint;
}

export interface SizeRule {
  readonly shortest: number;
  readonly longest: number;
  readonly step?: number;
  /** The shortest length is known only second-hand, so passing it is a warning. */
  readonly shortestUnconfirmed?: boolean;
}

interface FamilyRules {
  /** In address order, from the first address. */
  readonly head: readonly Reservation[];
  /** In address order, ending at the last address. */
  readonly tail: readonly Reservation[];
  readonly subnet?: SizeRule;
  readonly range?: SizeRule;
}

export interface ProviderRules extends Readonly<Record<Version, FamilyRules>> {
  readonly label: string;
}

const NETWORK = { purpose: "Network address" };
const BROADCAST = { purpose: "Broadcast address" };
const GATEWAY = { purpose: "Default gateway" };
const FUTURE = { purpose: "Kept for future use" };
const LAST = { purpose: "Last address" };
const AWS_HEAD = [NETWORK, { purpose: "VPC router" }, { purpose: "DNS" }, FUTURE];
const AZURE_HEAD = [NETWORK, GATEWAY, { purpose: "Azure DNS" }, { purpose: "Azure DNS" }];
const ONLY_64 = { shortest: 64, longest: 64 };

/** The sources are listed in docs/cloud-rules.md. */
export const PROVIDERS: Readonly<Record<Provider, ProviderRules>> = {
  none: {
    label: "Standard",
    4: { head: [NETWORK], tail: [BROADCAST] },
    6: { head: [{ purpose: "Subnet-router anycast address" }], tail: [] },
  },
  aws: {
    label: "AWS",
    4: {
      head: AWS_HEAD,
      tail: [BROADCAST],
      subnet: { shortest: 16, longest: 28 },
      range: { shortest: 16, longest: 28 },
    },
    6: {
      head: AWS_HEAD,
      tail: [LAST],
      subnet: { shortest: 44, longest: 64, step: 4 },
      range: { shortest: 44, longest: 60, step: 4 },
    },
  },
  azure: {
    label: "Azure",
    4: {
      head: AZURE_HEAD,
      tail: [BROADCAST],
      subnet: { shortest: 2, longest: 29 },
      range: { shortest: 2, longest: 29 },
    },
    6: { head: AZURE_HEAD, tail: [LAST], subnet: ONLY_64 },
  },
  gcp: {
    label: "Google Cloud",
    4: {
      head: [NETWORK, GATEWAY],
      tail: [FUTURE, BROADCAST],
      subnet: { shortest: 4, longest: 29, shortestUnconfirmed: true },
    },
    6: {
      head: [{ purpose: "First /96", size: 1n << 32n }],
      tail: [{ purpose: "Last /96", size: 1n << 32n }],
      subnet: ONLY_64,
    },
  },
  oci: {
    label: "OCI",
    4: {
      head: [NETWORK, GATEWAY],
      tail: [BROADCAST],
      subnet: { shortest: 16, longest: 30 },
      range: { shortest: 16, longest: 30 },
    },
    6: { head: [NETWORK, GATEWAY], tail: [LAST], subnet: ONLY_64 },
  },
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
