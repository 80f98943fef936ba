import { parsePrefix } from "../../../core/ip/parse-prefix.ts";
import { contains } from "../../../core/ip/range.ts";
import { PROVIDERS, type Provider } from "../../../core/providers/providers.ts";
import { listAt, textAt, valueAt } from "../../json.ts";
import { addRanges, addSubnet, type Draft, type JsonImporter, type Sink } from "../drafts.ts";
import { lastSegment } from "./google.ts";

interface Resource {
  readonly module: string;
  readonly type: string;
  readonly name: string;
  readonly values: unknown;
}

/** Where one provider's resources keep their blocks, and how a subnet points at its network. */
interface Shape {
  readonly provider: Provider;
  readonly network: string;
  readonly ranges: readonly string[];
  readonly subnet: string;
  readonly blocks: readonly string[];
  readonly parent: string;
  readonly zone: string;
}

const SHAPES: readonly Shape[] = [
  {
    provider: "aws",
    network: "aws_vpc",
    ranges: ["cidr_block", "ipv6_cidr_block"],
    subnet: "aws_subnet",
    blocks: ["cidr_block", "ipv6_cidr_block"],
    parent: "vpc_id",
    zone: "availability_zone",
  },
  {
    provider: "azure",
    network: "azurerm_virtual_network",
    ranges: ["address_space"],
    subnet: "azurerm_subnet",
    blocks: ["address_prefixes", "address_prefix"],
    parent: "virtual_network_name",
    zone: "",
  },
  {
    provider: "gcp",
    network: "google_compute_network",
    ranges: [],
    subnet: "google_compute_subnetwork",
    blocks: ["ip_cidr_range", "internal_ipv6_prefix", "external_ipv6_prefix"],
    parent: "network",
    zone: "region",
  },
  {
    provider: "oci",
    network: "oci_core_vcn",
    ranges: ["cidr_blocks", "cidr_block", "ipv6cidr_blocks", "ipv6private_cidr_blocks"],
    subnet: "oci_core_subnet",
    blocks: ["cidr_block", "ipv6cidr_blocks"],
    parent: "vcn_id",
    zone: "availability_domain",
  },
];

function resourcesIn(module: unknown): Resource[] {
  const own = listAt(module, "resources").map((resource) => {
    const values = valueAt(resource, "values");
    const index = valueAt(resource, "index");
    const label =
      textAt(resource, "name") + (typeof index === "string" || typeof index === "number" ? `-${index}` : "");
    const name =
      textAt(values, "tags", "Name") || textAt(values, "display_name") || textAt(values, "name") || label;
    return { module: textAt(module, "address"), type: textAt(resource, "type"), name, values };
  });

  return [...own, ...listAt(module, "child_modules").flatMap(resourcesIn)];
}

/** A data source may repeat a resource that is managed elsewhere in the file. */
function withoutRepeats(resources: readonly Resource[]): Resource[] {
  return [
    ...new Map(
      resources.map((resource) => [
        textAt(resource.values, "id") ? resource.type + textAt(resource.values, "id") : resource,
        resource,
      ]),
    ).values(),
  ];
}

function blocksOf(values: unknown, keys: readonly string[]): unknown[] {
  return keys.flatMap((key) => valueAt(values, key)).filter(Boolean);
}

function readShape(shape: Shape, resources: readonly Resource[], isDeployed: boolean, sink: Sink): void {
  const { provider } = shape;
  const networks = resources
    .filter(({ type }) => type === shape.network)
    .map((resource) => {
      const { name, values } = resource;
      const draft = sink.drafts.network(
        textAt(values, "id") ? `${provider} ${textAt(values, "id")}` : Symbol(),
        { name, provider, region: textAt(values, "location") },
      );
      addRanges(draft, blocksOf(values, shape.ranges), sink);
      return { ...resource, draft };
    });

  /** By the network's id or name; or in a new plan, which has no ids, by module and containment. */
  function networkOf({ module, values }: Resource, block: unknown): Draft {
    const parent = textAt(values, shape.parent);
    const prefix = parsePrefix(typeof block === "string" ? block : "");
    const holds = ({ draft }: { draft: Draft }) =>
      prefix.ok && draft.ranges.some((range) => contains(range, prefix.value));
    const named = networks.filter((network) =>
      [textAt(network.values, "id"), textAt(network.values, "name")].some(
        (id) => id !== "" && lastSegment(id) === lastSegment(parent),
      ),
    );
    const group = textAt(values, "resource_group_name");
    const candidates = (parent ? named : networks).filter(
      (network) => ["", group].includes(textAt(network.values, "resource_group_name")) || group === "",
    );
    const near = candidates.filter((network) => network.module === module);
    const found =
      near.find(holds) ??
      candidates.find(holds) ??
      near[0] ??
      (candidates.length === 1 ? candidates[0] : undefined);
    return (
      found?.draft ??
      sink.drafts.network(`${provider} ${parent || module}`, {
        name: lastSegment(parent) || module,
        provider,
      })
    );
  }

  for (const resource of provider === "aws"
    ? resources.filter(({ type }) => /^aws_vpc_ipv[46]_cidr_block_association$/.test(type))
    : []) {
    addRanges(networkOf(resource, undefined), blocksOf(resource.values, shape.ranges), sink);
  }
  for (const resource of resources.filter(({ type }) => type === shape.subnet)) {
    const { name, values } = resource;
    const blocks = blocksOf(values, shape.blocks);
    const draft = networkOf(resource, blocks[0]);
    const details = { zone: textAt(values, shape.zone), locked: isDeployed || textAt(values, "id") !== "" };
    draft.region ||= PROVIDERS[provider].regionOfZone?.(details.zone) ?? "";
    addSubnet(
      draft,
      blocks,
      { ...details, name },
      sink,
      listAt(values, "secondary_ip_range").map((range) => ({
        name: textAt(range, "range_name"),
        cidr: valueAt(range, "ip_cidr_range"),
      })),
    );
  }
  // An Azure network also lists its subnets, some of which may have no resource of their own.
  for (const { draft, values } of networks) {
    const known = new Set(draft.parts.map(({ name }) => name));
    for (const subnet of listAt(values, "subnet").filter((item) => !known.has(textAt(item, "name")))) {
      addSubnet(
        draft,
        blocksOf(subnet, shape.blocks),
        { name: textAt(subnet, "name"), locked: isDeployed || textAt(subnet, "id") !== "" },
        sink,
      );
    }
  }
}

export const TERRAFORM: JsonImporter = {
  name: "Terraform state or plan",
  recognises: (document) =>
    ["values", "planned_values"].some((key) => valueAt(document, key, "root_module") !== undefined),
  read(document, sink) {
    const state = valueAt(document, "values", "root_module");
    const resources = withoutRepeats(
      resourcesIn(state ?? valueAt(document, "planned_values", "root_module")),
    );
    for (const shape of SHAPES) readShape(shape, resources, state !== undefined, sink);
  },
};
