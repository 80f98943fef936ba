import { groupBy, itemAt } from "../arrays.ts";
import { PROVIDER_LABELS } from "../providers/ids.ts";
import type { Network } from "./plan.ts";
import { domainKeyOf } from "./routing/domains.ts";
import { textOf } from "./texts.ts";

/** What networks can be grouped by, other than their pools. */
type Aspect = "cloud" | "region" | "domain" | `field:${string}`;

export type Grouping = Aspect | "pool" | "none";

/** The networks that have one value of an aspect. */
export interface Category {
  /** Unlike its label, never the same as another's. */
  readonly id: string;
  readonly label: string;
  readonly networks: readonly Network[];
}

const COLLATOR = new Intl.Collator("en", { numeric: true });

/** Alphabetical, with `vpc-2` before `vpc-10`. */
export function compareTexts(a: string, b: string): number {
  return COLLATOR.compare(a, b);
}

const fieldOf = (aspect: Aspect) => aspect.slice("field:".length);

function valuesOf(network: Network, aspect: Aspect): readonly string[] {
  if (aspect === "domain") return network.domains;
  if (aspect === "cloud") return network.provider === "none" ? [] : [PROVIDER_LABELS[network.provider]];
  const value = (aspect === "region" ? network.region : textOf(network.fields, fieldOf(aspect))).trim();
  return value === "" ? [] : [value];
}

/** In alphabetical order, then the networks with no value. A network in several routing domains is in each. */
export function categoriesOf(networks: readonly Network[], aspect: Aspect): Category[] {
  const pairs = networks.flatMap((network) => valuesOf(network, aspect).map((value) => ({ network, value })));
  const named = [...groupBy(pairs, ({ value }) => (aspect === "domain" ? domainKeyOf(value) : value))]
    .sort(([a], [b]) => compareTexts(a, b))
    .map(([value, own]) => ({
      id: `${aspect}=${value}`,
      label: itemAt(own, 0).value,
      networks: own.map(({ network }) => network),
    }));
  const rest = networks.filter((network) => valuesOf(network, aspect).length === 0);
  const isIsolated = (network: Network) => aspect === "domain" && network.isIsolated;
  const unnamed = [
    { id: "isolated", label: "Isolated", networks: rest.filter(isIsolated) },
    {
      id: `no ${aspect}`,
      label: `No ${aspect.startsWith("field:") ? fieldOf(aspect) : aspect}`,
      networks: rest.filter((network) => !isIsolated(network)),
    },
  ];
  return [...named, ...unnamed.filter((category) => category.networks.length > 0)];
}
