import { firstIndexWhere, itemAt, oncePer } from "../arrays.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { nest } from "../ip/nest.ts";
import type { Prefix } from "../ip/prefix.ts";
import { compareRanges, contains, isBefore } from "../ip/range.ts";
import { LIMITS } from "../limits.ts";
import type { Provider } from "../providers/ids.ts";
import { fail, type Failure } from "../result.ts";
import { excerpt, formatCount } from "../wording.ts";

/** What a thing is known by in memory. It survives renames, moves and undo, and is never saved. */
export type Key = number;

/** Text by name. No value is empty. */
export type Texts = Readonly<Record<string, string>>;

export const NO_TEXTS: Texts = {};

/** What a user says about a block. Text that is not set is empty. */
export interface Details {
  readonly name: string;
  readonly zone: string;
  /** `#rrggbb`. */
  readonly color: string;
  readonly note: string;
  /** Nothing may move, resize or remove it. Exports still write it. */
  readonly locked: boolean;
  /** A file called it a secondary range of a subnet of this name, and there was none. It ties nothing together. */
  readonly secondaryOf: string;
  /** The user's own columns. */
  readonly fields: Texts;
}

/** Where Terraform source defines a thing. */
export interface Definition {
  /** Its resource address. */
  readonly address: string;
  /** `main.tf:12`, within the folder that was read. */
  readonly place: string;
  /** The resource addresses that `moved` blocks say it had. */
  readonly formerAddresses?: readonly string[];
  /** Of a network: its root module and variable file, unless that is the top folder alone. */
  readonly environment?: string;
  /** Of a network: the provider configuration that it names, such as `aws.west`. */
  readonly provider?: string;
  /** Of a network that a registry module makes: that module's source. */
  readonly module?: string;
  /** Of the same: the ranges that resources outside the call associate with it. */
  readonly rangesBeside?: readonly Prefix[];
  /** Of the same: the arguments of the call that the plan stands for, as they were read, in JSON. Only if all were. */
  readonly inputs?: string;
}

/** What may exist in an account. */
interface Deployable {
  readonly definition?: Definition;
  /** The provider's id of something that exists; empty for what is only planned. */
  readonly id: string;
  /**
   * It exists, and the code that this plan exports keeps writing it, as that code created it or is to import it.
   * Anything else that exists is managed elsewhere.
   */
  readonly managed?: "created" | "adopted";
  /** The name that it is exported under, where that is pinned, as it is for whatever is managed. Usually empty. */
  readonly exportName: string;
  /** What its account called it when it was last imported, if that is known. */
  readonly accountName?: string;
  /** The provider's options, by the keys of its `Setting`s. */
  readonly settings: Texts;
}

interface DeployablePart extends Deployable {
  /** What follows its name in its resource address, to tell it from another of that name. Usually empty. */
  readonly exportSuffix: string;
}

/** It has a provider's id. */
export const exists = ({ id }: { readonly id: string }): boolean => id !== "";

export const isPlanned = ({ id }: { readonly id: string }): boolean => id === "";

interface Placed extends Details {
  readonly key: Key;
  readonly prefix: Prefix;
}

export interface Secondary extends Placed {
  readonly kind: "secondary";
}

/** Its `prefix` is its main block: the IPv4 one, if it has one. */
export interface Subnet extends Placed, DeployablePart {
  readonly kind: "subnet";
  /** Only beside an IPv4 main block. */
  readonly ipv6?: Prefix;
  /** Where a file said something else of the IPv6 block. Each is kept until that detail of the subnet is edited. */
  readonly ipv6Details?: Partial<Details>;
  /** Further IPv4 blocks, in address order. */
  readonly secondaries: readonly Secondary[];
  /** Of a subnet that exists: those of its secondary ranges, and its IPv6 block, that do not exist yet. */
  readonly plannedBlocks: readonly Prefix[];
  /** Of a managed subnet: its zone as the code that created it had it, perhaps empty, if its account says it otherwise. */
  readonly plannedZone?: string;
  /** Only where its name does not give it. Read it through `tiersOf`. */
  readonly tier?: string;
}

/** A group is a named part of a range, and holds whatever lies in it. Reserved space may be used by nothing. */
export interface Area extends Placed, DeployablePart {
  readonly kind: "group" | "reserved";
}

export type Part = Subnet | Area;

/** A subnet that was deleted from a plan while it existed in an account. */
export interface DeletedSubnet {
  readonly id: string;
  readonly name: string;
  /** Its main block, then its others. */
  readonly prefixes: readonly Prefix[];
}

export interface Network extends Deployable {
  readonly key: Key;
  readonly name: string;
  readonly provider: Provider;
  readonly region: string;
  readonly fields: Texts;
  /** In the user's order: the first of a family is its primary range. */
  readonly ranges: readonly Prefix[];
  /** Of a network that exists: those of its ranges that do not exist yet. */
  readonly plannedRanges: readonly Prefix[];
  /** Of a network that exists: those of its ranges that this plan's code created or adopts, and so keeps writing. */
  readonly managedRanges: readonly Prefix[];
  /** By CIDR: the end of the resource address of a range that the provider assigned, which is its placeholder's. */
  readonly rangePins: Texts;
  /** Its source did not give its ranges, so they were inferred from its subnets. */
  readonly hasInferredRanges: boolean;
  /** Its subnets that the plan no longer has, and that its account is not known to have lost. */
  readonly deleted: readonly DeletedSubnet[];
  /** The same, of its ranges. */
  readonly deletedRanges: readonly Prefix[];
  /** Its routing domains: the sets of networks that it must reach, so may not overlap. */
  readonly domains: readonly string[];
  /** It connects to nothing, so has no domains. */
  readonly isIsolated: boolean;
  /** Those of its ranges that are never routed outside it, such as a pod range. */
  readonly unroutedRanges: readonly Prefix[];
  /** It came from NetBox, as a VRF or as the global table. */
  readonly netBoxVrf?: "named" | "global";
  /** Sorted `byPlace`, so a group's contents follow it. */
  readonly parts: readonly Part[];
}

/** Address space of the organisation, which holds the pools and networks' ranges that lie in it, unless it is reserved. */
export interface Pool extends Pick<Placed, "key" | "prefix" | "name" | "color" | "note" | "fields"> {
  readonly kind: "pool" | "reserved";
}

/** Nesting and free space are derived. Nothing else is: the plan says what each thing is. */
export interface Plan {
  readonly name: string;
  /** Sorted `byPlace`. */
  readonly pools: readonly Pool[];
  readonly networks: readonly Network[];
}

export const TOO_MANY_BLOCKS: Failure = fail(
  "too-many-blocks",
  `A plan holds at most ${formatCount(LIMITS.planBlocks)} blocks.`,
);

let lastKey = 0;

/** Unique in this thread. A plan that comes from another needs `withNewKeys`. */
function newKey(): Key {
  return ++lastKey;
}

interface Ordered {
  readonly kind: string;
  readonly prefix: Prefix;
}

const isHolder = ({ kind }: Ordered) => kind === "group" || kind === "pool";

/** Address order, with a group or a pool before whatever fills it exactly. */
export function byPlace(a: Ordered, b: Ordered): number {
  return compareRanges(a.prefix, b.prefix) || Number(isHolder(b)) - Number(isHolder(a));
}

export function detailsOf(given: Partial<Details>): Details {
  const {
    name = "",
    zone = "",
    color = "",
    note = "",
    locked = false,
    secondaryOf = "",
    fields = NO_TEXTS,
  } = given;
  return { name, zone, color, note, locked, secondaryOf, fields };
}

const NONE: readonly never[] = [];

function deploymentOf(given: Partial<Deployable>): Deployable {
  const { id = "", managed, exportName = "", accountName, definition, settings = NO_TEXTS } = given;
  return { id, managed, exportName, accountName, definition, settings };
}

export function newSubnet(prefix: Prefix, given: Partial<Omit<Subnet, "key" | "kind">> = {}): Subnet {
  const { exportSuffix = "", ipv6, ipv6Details, secondaries = NONE, plannedBlocks = NONE } = given;
  return {
    key: newKey(),
    kind: "subnet",
    prefix,
    ...detailsOf(given),
    ...deploymentOf(given),
    exportSuffix,
    ipv6,
    ipv6Details,
    secondaries,
    plannedBlocks,
    plannedZone: given.plannedZone,
    tier: given.tier,
  };
}

export function newPart(
  kind: Part["kind"],
  prefix: Prefix,
  given: Partial<Details & DeployablePart & Pick<Subnet, "plannedBlocks" | "plannedZone" | "tier">> = {},
): Part {
  if (kind === "subnet") return newSubnet(prefix, given);
  const { exportSuffix = "" } = given;
  return { key: newKey(), kind, prefix, ...detailsOf(given), ...deploymentOf(given), exportSuffix };
}

export function newSecondary(prefix: Prefix, given: Partial<Details> = {}): Secondary {
  return { key: newKey(), kind: "secondary", prefix, ...detailsOf(given), secondaryOf: "" };
}

/** Puts the parts in order. */
export function newNetwork(given: Partial<Omit<Network, "key">>): Network {
  const { name = "", provider = "none", region = "", ranges = [], parts = [] } = given;
  const {
    fields = NO_TEXTS,
    plannedRanges = [],
    managedRanges = [],
    rangePins = NO_TEXTS,
    hasInferredRanges = false,
    deleted = [],
    deletedRanges = [],
    domains = [],
    isIsolated = false,
    unroutedRanges = [],
    netBoxVrf,
  } = given;
  return {
    key: newKey(),
    name,
    provider,
    region,
    ...deploymentOf(given),
    fields,
    ranges,
    plannedRanges,
    managedRanges,
    rangePins,
    hasInferredRanges,
    deleted,
    deletedRanges,
    domains,
    isIsolated,
    unroutedRanges,
    netBoxVrf,
    parts: parts.toSorted(byPlace),
  };
}

export function newPool(prefix: Prefix, given: Partial<Omit<Pool, "key">> = {}): Pool {
  const { kind = "pool", name = "", color = "", note = "", fields = NO_TEXTS } = given;
  return { key: newKey(), kind, prefix, name, color, note, fields };
}

/** Puts the pools in order. */
export function newPlan({ name = "", pools = [], networks = [] }: Partial<Plan>): Plan {
  return { name, pools: pools.toSorted(byPlace), networks };
}

export function withNewKeys({ name, pools, networks }: Plan): Plan {
  const rekeyed = <T extends { key: Key }>(thing: T): T => ({ ...thing, key: newKey() });
  const partOf = (part: Part) =>
    rekeyed(
      part.kind === "subnet" && part.secondaries.length > 0
        ? { ...part, secondaries: part.secondaries.map(rekeyed) }
        : part,
    );
  return {
    name,
    pools: pools.map(rekeyed),
    networks: networks.map((network) => rekeyed({ ...network, parts: network.parts.map(partOf) })),
  };
}

export function subnetsOf({ parts }: Pick<Network, "parts">): Subnet[] {
  return parts.filter((part) => part.kind === "subnet");
}

const inOrder = oncePer((ranges: readonly Prefix[]) =>
  nest(ranges.map((prefix) => ({ prefix }))).flatMap(({ item, depth, duplicate }) =>
    depth > 0 || duplicate ? [] : item.prefix,
  ),
);

/** The widest of the network's ranges that holds the prefix. */
export function rangeAround({ ranges }: Pick<Network, "ranges">, prefix: Prefix): Prefix | undefined {
  const widest = inOrder(ranges);
  const range =
    widest[firstIndexWhere(0, widest.length, (index) => !isBefore(itemAt(widest, index), prefix))];
  return range && contains(range, prefix) ? range : undefined;
}

/** `10.0.0.0/24 (web)`, for messages. */
export function labelOf({ prefix, name }: Pick<Part, "prefix" | "name">): string {
  return formatPrefix(prefix) + (name && ` (${excerpt(name)})`);
}

export function networkLabel(plan: Pick<Plan, "networks">, index: number): string {
  return plan.networks[index]?.name || `Network ${index + 1}`;
}

/** It has pools or several networks, so is more than one list of subnets. */
export function hasManyNetworks({ networks, pools }: Plan): boolean {
  return networks.length > 1 || pools.length > 0;
}
