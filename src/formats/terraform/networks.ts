import { groupBy } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { knownPrefix, parsePrefix } from "../../core/ip/parse-prefix.ts";
import { contains } from "../../core/ip/range.ts";
import { lastSegment } from "../../core/plan/existing.ts";
import { NO_TEXTS, type Definition } from "../../core/plan/plan.ts";
import { withTexts } from "../../core/plan/texts.ts";
import { DNS_LABEL } from "../../core/providers/oci.ts";
import { PROVIDERS } from "../../core/providers/providers.ts";
import { excerpt } from "../../core/wording.ts";
import {
  addRanges,
  addReserved,
  addSubnet,
  type Draft,
  type Drafts,
  type Sink,
} from "../readers/sources/drafts.ts";
import { assignedIpv6Of, placeholderFor, plannedRangesOf } from "./assumptions.ts";
import { placeText } from "./declarations.ts";
import { isList, Unknown, type Value } from "./evaluate/values.ts";
import { addressOf, placeOf, type Faults } from "./faults.ts";
import { cidrsOf, itemsOf, nameOf, networkLabelOf, settingsOf, textOf } from "./arguments.ts";
import type { Instance } from "./modules.ts";
import { formerAddressesOf } from "./moves.ts";
import { resourceTypeOf, type ResourceType } from "./resource-types.ts";

export interface FoundNetwork {
  readonly instance: Instance;
  readonly draft: Draft;
  definition: Definition;
}

const NO_CIDR = "It sets no CIDR. One that IPAM allocates is not known until Terraform runs.";
const AUTO_MODE_RANGE = "10.128.0.0/9";

/** Equal for a network's name and for what a subnet calls it, even where that is a variable with no value. */
function nameKeyOf(name: Value): string {
  return name instanceof Unknown ? (name.origin.reference ?? "") : lastSegment(textOf(name)).toLowerCase();
}

/** The arguments that take a list. In any other, one is a mistake, or Terraform 0.11's way of joining lists. */
const TAKES_LIST = /(s|address_space)$/;

function faultIn(texts: readonly string[], isNeeded: boolean): string | undefined {
  const bad = texts.find((text) => !/^[\da-f.:]+\/\d+$/i.test(text) || !parsePrefix(text).ok);
  if (bad !== undefined) return `“${excerpt(bad)}” is not a CIDR.`;
  return isNeeded && texts.length === 0 ? NO_CIDR : undefined;
}

function definitionOf(instance: Instance): Definition {
  const address = addressOf(instance);
  return {
    address,
    place: placeText(placeOf(instance)),
    formerAddresses: formerAddressesOf(instance, address),
  };
}

/** Turns the resources of one root module into networks. */
export class NetworkReader {
  readonly networks: FoundNetwork[] = [];
  /** Every CIDR that has a place in the plan, as it is written. */
  readonly cidrs = new Set<string>();
  readonly #sink: Sink;
  readonly #faults: Faults;
  readonly #environment: string;
  readonly #byAddress = new Map<string, FoundNetwork>();
  readonly #byDraft = new Map<Draft, FoundNetwork>();
  #byName = new Map<string, FoundNetwork[]>();
  readonly #elsewhere = new Map<string, Draft>();

  constructor(drafts: Drafts, faults: Faults, environment: string) {
    this.#sink = { drafts, report: faults.report };
    this.#faults = faults;
    this.#environment = environment;
  }

  /** An IPv6 CIDR that is not known is only noted, unless there is no other. Undefined after a fault. */
  #cidrsOf(
    instance: Instance,
    names: readonly string[],
    get: (name: string) => Value,
    isNeeded: boolean,
  ): string[] | undefined {
    const given = names.flatMap((name) => cidrsOf(get(name)).map((cidr) => ({ name, cidr })));
    const texts = given.flatMap(({ cidr }) => (cidr instanceof Unknown ? [] : cidr));
    for (const { name, cidr } of given) {
      if (!(cidr instanceof Unknown)) continue;
      if (!name.includes("ipv6") || (isNeeded && texts.length === 0))
        return void this.#faults.addUnknown(instance, name, cidr);
      this.#sink.report.note(
        `Left out the IPv6 CIDR of ${addressOf(instance)}, which depends on ${cidr.cause}.`,
        "unknown IPv6",
      );
    }
    const listed = names.find((name) => !TAKES_LIST.test(name) && isList(get(name)));
    const isAllocated = get("ipv4_ipam_pool_id") !== null && get("cidr_block") === null;
    const message = listed
      ? `Its ${listed} is a list. Only Terraform 0.11 joins a list that is inside another.`
      : faultIn(isAllocated ? [] : texts, isNeeded);
    if (message)
      return void this.#faults.add(placeOf(instance, given[0]?.name), addressOf(instance), message);
    for (const text of texts) this.cidrs.add(text);
    return texts;
  }

  #rangesOf(instance: Instance, type: ResourceType, isNeeded: boolean): string[] {
    const ranges = this.#cidrsOf(instance, type.ranges, (name) => instance.argument(name), isNeeded) ?? [];
    const assigned =
      instance.argument("ipv6_cidr_block") === null
        ? assignedIpv6Of(instance, this.#environment, this.#sink.report)
        : undefined;
    return assigned ? [...ranges, assigned] : ranges;
  }

  #addNetwork(instance: Instance, type: ResourceType): void {
    const { provider } = type.cloud;
    const region = provider === "gcp" ? "" : textOf(instance.argument("location") ?? instance.region);
    const draft = this.#sink.drafts.network(Symbol(), {
      provider,
      name: nameOf(instance, this.#sink.report, networkLabelOf(instance)),
      region,
    });
    draft.settings = withTexts(NO_TEXTS, type.cloud.network(settingsOf(instance)).settings ?? NO_TEXTS);
    addRanges(draft, this.#rangesOf(instance, type, type.ranges.length > 0), this.#sink);
    if (provider === "gcp") addRanges(draft, plannedRangesOf(instance), this.#sink);
    const network = { instance, draft, definition: definitionOf(instance) };
    this.networks.push(network);
    this.#byAddress.set(instance.address, network);
    this.#byDraft.set(draft, network);
    if (provider === "gcp" && textOf(instance.argument("auto_create_subnetworks") ?? true) === "true")
      addReserved(draft, AUTO_MODE_RANGE, { name: "auto mode subnets", id: "" }, this.#sink);
    if (provider !== "azure") return;
    const inline = itemsOf(instance.argument("subnet"));
    if (inline instanceof Unknown) return this.#faults.addUnknown(instance, "subnet", inline);
    for (const get of inline) {
      const name = textOf(get("name"));
      const cidrs = this.#cidrsOf(instance, type.blocks, get, true);
      const definition = {
        address: `${instance.address}.subnet[${JSON.stringify(name)}]`,
        place: network.definition.place,
      };
      if (cidrs) addSubnet(draft, cidrs, { name, locked: true, definition }, this.#sink);
    }
  }

  /** Of networks that have one name, the one in the same resource group or project, and then the one that holds the CIDR. */
  #networkNamed(
    name: string,
    instance: Instance,
    { cloud }: ResourceType,
    cidr = "",
  ): FoundNetwork | undefined {
    const scopeOf = (own: Instance) => textOf(own.argument(cloud.scope ?? "")).toLowerCase();
    const scope = scopeOf(instance);
    const named = (this.#byName.get(name) ?? []).filter(
      (network) =>
        network.draft.provider === cloud.provider &&
        (scope === "" || ["", scope].includes(scopeOf(network.instance))),
    );
    const prefix = parsePrefix(cidr);
    const holding = named.filter(
      ({ draft }) => prefix.ok && draft.ranges.some((range) => contains(range, prefix.value)),
    );
    const likely = holding.length > 0 ? holding : named;
    return likely.find((network) => network.instance.module === instance.module) ?? likely[0];
  }

  /** Undefined after a fault. */
  #networkOf(instance: Instance, type: ResourceType, cidr?: string): Draft | undefined {
    const { provider } = type.cloud;
    const parent = instance.argument(type.cloud.parent);
    const { identifies, reference, variable } = parent instanceof Unknown ? parent.origin : {};
    const found =
      identifies === undefined
        ? this.#networkNamed(nameKeyOf(parent), instance, type, cidr)
        : this.#byAddress.get(identifies);
    if (found) return found.draft;
    const named = identifies ?? reference?.replace(/^var\./, "");
    // It could be any of those that were read, which would then look emptier than it is.
    if (parent instanceof Unknown && !named && this.networks.length > 0)
      return void this.#faults.addUnknown(instance, type.cloud.parent, parent);
    const label =
      parent instanceof Unknown
        ? (named ?? variable ?? /^\S+(?=, which)/.exec(parent.cause)?.[0] ?? "")
        : lastSegment(textOf(parent));
    const draft =
      this.#elsewhere.get(label) ?? this.#sink.drafts.network(Symbol(), { provider, name: label });
    if (!this.#elsewhere.has(label))
      this.#sink.report.note(
        `The network of ${addressOf(instance)} (${excerpt(label, 80) || "not named"}) is not defined in these files, so space that looks free in it may be in use.`,
      );
    this.#elsewhere.set(label, draft);
    return draft;
  }

  #addSubnet(instance: Instance, type: ResourceType): void {
    const { provider } = type.cloud;
    const address = addressOf(instance);
    const stack = textOf(instance.argument("stack_type"));
    const cidrs =
      stack === "IPV6_ONLY"
        ? [placeholderFor(address, 64, knownPrefix(placeholderFor(this.#environment, 48)))]
        : this.#cidrsOf(instance, type.blocks, (name) => instance.argument(name), true);
    if (stack.includes("IPV6"))
      this.#sink.report.note(
        `Google Cloud assigns the IPv6 CIDR of ${address}, so it is not known.`,
        "assigned",
      );
    const secondaries = itemsOf(instance.argument("secondary_ip_range"));
    if (secondaries instanceof Unknown)
      return this.#faults.addUnknown(instance, "secondary_ip_range", secondaries);
    const named = secondaries.flatMap((get) =>
      (this.#cidrsOf(instance, ["ip_cidr_range"], get, true) ?? []).map((cidr) => ({
        name: textOf(get("range_name")),
        cidr,
      })),
    );
    const draft = cidrs && this.#networkOf(instance, type, cidrs[0]);
    if (!draft) return;
    const written =
      provider === "gcp"
        ? instance.region
        : (type.zones.map((name) => instance.argument(name)).find((zone) => zone !== null) ?? null);
    if (written instanceof Unknown)
      this.#sink.report.note(
        `${address} is shown with no zone, as that depends on ${written.cause}.`,
        "unknown zone",
      );
    const zone = lastSegment(textOf(written));
    draft.region ||= provider === "gcp" ? zone : (PROVIDERS[provider].regionOfZone?.(zone) ?? "");
    const { settings: given = NO_TEXTS } = type.cloud.subnet(settingsOf(instance), "");
    const usualName = textOf(instance.argument("usual_name"));
    // A subnet's DNS label needs its network's, which may only be unknown.
    const settings = DNS_LABEL in draft.settings ? given : withTexts(given, { [DNS_LABEL]: "" });
    addSubnet(
      draft,
      cidrs,
      {
        name: nameOf(instance, this.#sink.report, usualName && `${draft.name}-${usualName}`),
        zone,
        locked: true,
        settings,
        definition: definitionOf(instance),
      },
      this.#sink,
      named,
    );
  }

  #addReserved(instance: Instance, type: ResourceType): void {
    const range = instance.argument("ip_cidr_range");
    if (range instanceof Unknown) return this.#faults.addUnknown(instance, "ip_cidr_range", range);
    const start = instance.argument("address");
    const length = instance.argument("prefix_length");
    const unknown = [start, length].find((value) => value instanceof Unknown);
    if (unknown) return this.#faults.addUnknown(instance, "address", unknown);
    if (start === null && range === null)
      return this.#sink.report.note(
        `${instance.address} takes a range that Google Cloud chooses, which may look free.`,
      );
    const cidr = textOf(range) || `${textOf(start)}/${textOf(length)}`;
    const draft = this.#networkOf(instance, type, cidr);
    if (draft) addReserved(draft, cidr, { name: nameOf(instance, this.#sink.report), id: "" }, this.#sink);
  }

  #addAssociation(instance: Instance, type: ResourceType): void {
    const draft = this.#networkOf(instance, type);
    if (!draft) return;
    const texts = this.#rangesOf(instance, type, !instance.type.includes("ipv6"));
    addRanges(draft, texts, this.#sink);
    const network = this.#byDraft.get(draft);
    if (!network?.instance.module.source.registry || network.instance.module === instance.module) return;
    const rangesBeside = [...(network.definition.rangesBeside ?? []), ...texts.map(knownPrefix)];
    network.definition = { ...network.definition, rangesBeside };
  }

  read(resources: readonly Instance[]): void {
    const each = (kind: ResourceType["kind"], add: (instance: Instance, type: ResourceType) => void) => {
      for (const instance of resources) {
        const type = resourceTypeOf(instance.type);
        if (type?.kind === kind) add(instance, type);
      }
    };
    each("network", (instance, type) => this.#addNetwork(instance, type));
    this.#byName = groupBy(this.networks, ({ instance }) => nameKeyOf(instance.argument("name")));
    this.#byName.delete("");
    each("association", (instance, type) => this.#addAssociation(instance, type));
    each("subnet", (instance, type) => this.#addSubnet(instance, type));
    each("address", (instance, type) => this.#addReserved(instance, type));
    for (const { draft } of this.networks)
      for (const range of draft.ranges) this.cidrs.add(formatPrefix(range));
  }
}
