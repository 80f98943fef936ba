import { formatPrefix } from "../../core/ip/format-address.ts";
import { parsePrefix } from "../../core/ip/parse-prefix.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import {
  NO_TEXTS,
  type Definition,
  type DeletedSubnet,
  type Network,
  type Part,
  type Subnet,
  type Texts,
} from "../../core/plan/plan.ts";
import { formatRouting, parseRouting } from "../../core/plan/routing/domains.ts";
import { isEmpty, withTexts } from "../../core/plan/texts.ts";

// Files, links and tables keep some of a network's and a subnet's properties as text, under `settings`. In memory
// `settings` has only what is left: the provider's options, and keys from a later release.

type Shared = "settings" | "managed" | "exportName" | "accountName" | "definition";
type NetworkProperties = Pick<
  Network,
  | Shared
  | "plannedRanges"
  | "managedRanges"
  | "rangePins"
  | "hasInferredRanges"
  | "netBoxVrf"
  | "deleted"
  | "deletedRanges"
  | "domains"
  | "isIsolated"
  | "unroutedRanges"
>;
type PartProperties = Pick<Part, Shared | "exportSuffix"> &
  Partial<Pick<Subnet, "plannedBlocks" | "plannedZone" | "tier">>;

/** No text is empty, so this stands for a name or a zone that is known to be empty. */
const NONE = "(none)";

const encodeKnown = (text: string | undefined) => (text === "" ? NONE : (text ?? ""));
const decodeKnown = (text: string | undefined) => (text === NONE ? "" : text);

const BETWEEN_ADDRESSES = "; ";

function encodeDefinition(definition: Definition): Texts {
  return {
    terraform: definition.address,
    terraformAt: definition.place,
    terraformWas: definition.formerAddresses?.join(BETWEEN_ADDRESSES) ?? "",
    terraformRoot: definition.environment ?? "",
    terraformProvider: definition.provider ?? "",
    terraformModule: definition.module ?? "",
    terraformRangesBeside: definition.rangesBeside?.map(formatPrefix).join(" ") ?? "",
    terraformInputs: definition.inputs ?? "",
  };
}

function decodeDefinition(written: Texts): { definition?: Definition; others: Texts } {
  const {
    terraform: address,
    terraformAt: place = "",
    terraformWas: former,
    terraformRoot: environment,
    terraformProvider: provider,
    terraformModule: module,
    terraformRangesBeside: beside,
    terraformInputs: inputs,
    ...others
  } = written;
  const rangesBeside = beside ? prefixesIn(beside) : undefined;
  const formerAddresses = former?.split(BETWEEN_ADDRESSES);
  return address
    ? {
        definition: { address, place, formerAddresses, environment, provider, module, rangesBeside, inputs },
        others,
      }
    : { others: written };
}

function encodeShared({ managed, exportName, accountName, definition }: Pick<Part, Shared>): Texts {
  return {
    ...(definition && encodeDefinition(definition)),
    exportAs: exportName,
    managed: managed ?? "",
    accountName: encodeKnown(accountName),
  };
}

function decodeShared({ exportAs = "", managed, accountName, ...rest }: Texts): Pick<Part, Shared> {
  const { definition, others } = decodeDefinition(rest);
  return {
    definition,
    settings: withTexts(others, {}),
    exportName: exportAs,
    managed: managed ? (managed === "adopted" ? "adopted" : "created") : undefined,
    accountName: decodeKnown(accountName),
  };
}

function prefixesIn(text = ""): Prefix[] {
  return text.split(" ").flatMap((word) => {
    const prefix = parsePrefix(word);
    return prefix.ok ? prefix.value : [];
  });
}

/** `ID NAME CIDR…` for each subnet, separated by commas. */
function encodeDeleted(deleted: readonly DeletedSubnet[]): string {
  const escape = (text: string) => text.replace(/[% ,]/g, encodeURIComponent);
  return deleted
    .map(({ id, name, prefixes }) =>
      [escape(id), escape(name) || NONE, ...prefixes.map(formatPrefix)].join(" "),
    )
    .join(",");
}

function decodeDeleted(text = ""): DeletedSubnet[] {
  const unescape = (word: string) => word.replace(/%(25|20|2C)/g, decodeURIComponent);
  return text.split(",").flatMap((entry) => {
    const [id = "", name = "", ...cidrs] = entry.trim().split(" ");
    const prefixes = prefixesIn(cidrs.join(" "));
    return prefixes.length > 0
      ? { id: unescape(id), name: name === NONE ? "" : unescape(name), prefixes }
      : [];
  });
}

export function encodeNetworkSettings(network: NetworkProperties): Texts {
  return withTexts(network.settings, {
    netboxVrf: network.netBoxVrf ?? "",
    inferredRanges: network.hasInferredRanges ? "yes" : "",
    newRanges: network.plannedRanges.map(formatPrefix).join(" "),
    managedRanges: network.managedRanges.map(formatPrefix).join(" "),
    deletedSubnets: encodeDeleted(network.deleted),
    deletedRanges: network.deletedRanges.map(formatPrefix).join(" "),
    domains: formatRouting(network, ","),
    unroutedRanges: network.unroutedRanges.map(formatPrefix).join(" "),
    rangesAs: Object.entries(network.rangePins)
      .map((pin) => pin.join("="))
      .join(" "),
    ...encodeShared(network),
  });
}

export function decodeNetworkSettings(written: Texts = NO_TEXTS): NetworkProperties {
  const {
    newRanges,
    managedRanges,
    rangesAs = "",
    inferredRanges,
    netboxVrf,
    deletedSubnets,
    deletedRanges,
    domains = "",
    unroutedRanges,
    ...others
  } = written;
  return {
    ...decodeShared(others),
    plannedRanges: prefixesIn(newRanges),
    managedRanges: prefixesIn(managedRanges),
    deleted: decodeDeleted(deletedSubnets),
    deletedRanges: prefixesIn(deletedRanges),
    ...parseRouting(domains),
    unroutedRanges: prefixesIn(unroutedRanges),
    rangePins: Object.fromEntries(
      [...rangesAs.matchAll(/([\da-f:./]+)=([\w-]+)/g)].map(([, cidr = "", slug = ""]) => [cidr, slug]),
    ),
    hasInferredRanges: Boolean(inferredRanges),
    netBoxVrf: netboxVrf ? (netboxVrf === "global" ? "global" : "named") : undefined,
  };
}

export function encodePartSettings(part: PartProperties): Texts {
  const { settings, exportSuffix, exportName, managed, accountName, plannedBlocks = [], tier = "" } = part;
  const newBlocks = plannedBlocks.map(formatPrefix).join(" ");
  if (
    !exportSuffix &&
    !exportName &&
    !managed &&
    !newBlocks &&
    !tier &&
    !part.definition &&
    accountName === undefined
  )
    return settings;
  const plannedZone = managed ? encodeKnown(part.plannedZone) : "";
  return withTexts(settings, { exportSuffix, newBlocks, plannedZone, tier, ...encodeShared(part) });
}

export function decodePartSettings(written: Texts = NO_TEXTS): PartProperties {
  if (isEmpty(written)) return { settings: NO_TEXTS, exportName: "", exportSuffix: "" };
  const { exportSuffix = "", newBlocks, plannedZone, tier, ...others } = written;
  return {
    ...decodeShared(others),
    exportSuffix,
    plannedBlocks: prefixesIn(newBlocks),
    plannedZone: decodeKnown(plannedZone),
    tier,
  };
}
