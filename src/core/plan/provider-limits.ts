import { knownPrefix } from "../ip/parse-prefix.ts";
import type { Prefix } from "../ip/prefix.ts";
import type { Provider } from "../providers/providers.ts";

interface NameRule {
  readonly pattern: RegExp;
  readonly description: string;
}

/** What a provider asks of a whole network, beyond sizes. The sources are listed in docs/cloud-rules.md. */
export interface ProviderLimits {
  readonly refused: readonly Prefix[];
  /** Known only second-hand, so using them is a warning. */
  readonly doubtful?: readonly Prefix[];
  readonly mostSubnets?: number;
  readonly mostRanges?: number;
  readonly mostSecondaryRanges?: number;
  /** Where there is a rule, names must also be unique. */
  readonly name?: NameRule;
}

/** Networks and subnets alike. */
export const GOOGLE_NAME = /^[a-z]([-a-z\d]{0,61}[a-z\d])?$/;

const blocks = (...cidrs: string[]) => cidrs.map(knownPrefix);

export const PROVIDER_LIMITS: Readonly<Record<Provider, ProviderLimits>> = {
  none: { refused: [] },
  aws: {
    refused: blocks("169.254.0.0/16"),
    doubtful: blocks("0.0.0.0/8", "127.0.0.0/8", "224.0.0.0/4"),
    mostSubnets: 200,
    mostRanges: 5,
  },
  azure: {
    refused: blocks("127.0.0.0/8", "169.254.0.0/16", "224.0.0.0/4", "255.255.255.255/32", "168.63.129.16/32"),
    mostSubnets: 3000,
    name: {
      pattern: /^[a-z\d]([\w.-]{0,78}\w)?$/i,
      description:
        "1 to 80 letters, digits, “_”, “.” and “-”, starting with a letter or digit and ending with one or “_”",
    },
  },
  gcp: {
    refused: blocks(
      "0.0.0.0/8",
      "127.0.0.0/8",
      "169.254.0.0/16",
      "224.0.0.0/4",
      "255.255.255.255/32",
      "199.36.153.4/30",
      "199.36.153.8/30",
    ),
    mostSecondaryRanges: 170,
    name: {
      pattern: GOOGLE_NAME,
      description:
        "1 to 63 lower-case letters, digits and “-”, starting with a letter and not ending with “-”",
    },
  },
  oci: { refused: blocks("169.254.0.0/16", "224.0.0.0/4", "240.0.0.0/4"), mostSubnets: 300 },
};

/** Google Cloud's subnets are regional, so a zone written `europe-west4` or `europe-west4-a` gives a region. */
export function googleRegionOf(zone: string): string | undefined {
  return /^[a-z]+-[a-z]+\d+(?=(-[a-z])?$)/.exec(zone)?.[0];
}

/** Azure's services look for subnets of these names, and need them at least this large. */
export const AZURE_SERVICE_SUBNETS: ReadonlyMap<string, number> = new Map([
  ["gatewaysubnet", 27],
  ["azurefirewallsubnet", 26],
  ["azurefirewallmanagementsubnet", 26],
  ["azurebastionsubnet", 26],
  ["routeserversubnet", 26],
]);
