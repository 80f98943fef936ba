import { NO_TEXTS } from "../../../../core/plan/plan.ts";
import { withTexts } from "../../../../core/plan/texts.ts";
import { type Result } from "../../../../core/result.ts";
import { listAt, textAt, valueAt } from "../../../json.ts";
import { addressIn } from "../../../input/address-words.ts";
import { addRanges, addReserved, type Draft, type Sink } from "../drafts.ts";
import { markManaged } from "./terraform-ownership.ts";
import { isState, terraformResources, type Resource } from "./terraform-resources.ts";
import { nameTagOf, type Cloud, type Kind } from "./cloud.ts";
import { Fields, checked } from "./fields.ts";
import { addCloudSubnet, CLOUDS } from "./listings.ts";
import { type NetworkResource, networkOf } from "./terraform-networks.ts";

const nameOf = ({ values, label }: Resource) =>
  nameTagOf(values) || values.text("display_name", "name") || label;

/** So that in a map, a resource takes the place of a data source that repeats it. */
function dataFirst<T extends Resource>(resources: readonly T[]): T[] {
  return resources.toSorted((a, b) => Number(b.isData) - Number(a.isData));
}

function deletedIds(document: Fields): Set<string> {
  const changes = listAt(document.value, "resource_changes").map((own) => valueAt(own, "change"));
  const deletions = changes.filter((change) => listAt(change, "actions").includes("delete"));
  return new Set(deletions.flatMap((change) => textAt(change, "before", "id").toLowerCase() || []));
}

function readProvider(cloud: Cloud, resources: readonly Resource[], document: Fields, sink: Sink): void {
  const { provider } = cloud;
  const networks: NetworkResource[] = [];
  const draftOf = (resource: Resource, block?: string) =>
    networkOf(resource, { cloud, document, networks }, sink, block);
  const ofKind = (kind: Kind) => resources.filter(({ type }) => cloud.types[type] === kind);
  const idOf = (values: Fields) => cloud.plainId?.(values.text("id")) ?? values.text("id");
  function add(draft: Draft, values: Fields, name: string): void {
    const id = idOf(values);
    addCloudSubnet(cloud, values, draft, sink, {
      id,
      name,
      note: "",
      locked: isState(document) || id !== "",
    });
  }

  for (const resource of ofKind("network")) {
    const { blocks, region = "", settings = NO_TEXTS } = cloud.network(resource.values);
    const id = idOf(resource.values);
    const draft = id ? sink.drafts.existing(provider, id) : sink.drafts.network(Symbol(), { provider });
    // A data source may repeat a resource that is managed elsewhere in the file, under a label that says less.
    if (!networks.some((other) => other.draft === draft) || nameOf(resource) !== resource.label)
      draft.name = nameOf(resource);
    draft.region ||= region;
    draft.settings = withTexts(draft.settings, settings);
    addRanges(draft, blocks.filter(Boolean), sink);
    networks.push({ ...resource, draft });
  }
  const associations = ofKind("association").flatMap((resource) => {
    const draft = draftOf(resource);
    const ranges = cloud.network(resource.values).blocks.filter(Boolean);
    const isPlanned = !isState(document) && idOf(resource.values) === "";
    addRanges(draft, ranges, sink);
    for (const cidr of ranges) draft.addedRanges.push({ cidr, isPlanned });
    return ranges.map((cidr) => ({ ...resource, draft, cidr }));
  });
  for (const resource of ofKind("subnet")) {
    const block = cloud.subnet(resource.values, "").blocks.find(Boolean);
    add(draftOf(resource, block), resource.values, nameOf(resource));
  }
  // An Azure network also lists its subnets: some with no resource of their own, and some that a plan deletes.
  const deleted = deletedIds(document);
  for (const { draft, values } of networks) {
    const known = new Set(draft.parts.map(({ name }) => name));
    for (const subnet of values.list("subnet"))
      if (!known.has(subnet.text("name")) && !deleted.has(subnet.text("id").toLowerCase()))
        add(draft, subnet, subnet.text("name"));
  }

  const subnets = new Map(dataFirst(ofKind("subnet")).map((subnet) => [idOf(subnet.values), subnet]));
  for (const [draft, network] of new Map(dataFirst(networks).map((own) => [own.draft, own]))) {
    const own = associations.filter((association) => association.draft === draft);
    if (isState(document)) markManaged(draft, { network, subnets, associations: own }, document.value);
  }
  for (const resource of ofKind("address")) {
    const cidr = cloud.reserved?.(resource.values);
    const details = { name: nameOf(resource), id: idOf(resource.values) };
    if (cidr === "")
      sink.report.note(`${resource.address} will take a range that the provider has yet to choose.`);
    else if (cidr) addReserved(draftOf(resource, cidr), cidr, details, sink);
  }
}

const NAMES_SUBNET = /_(subnet(work)?|vswitch)(_v\d)?$|\/virtualNetworks(\/subnets)?@/;
const NOT_READ = "This kind of resource is not read, so its space would look free.";

export function readTerraform(value: unknown, sink: Sink): Result<void> {
  const document = new Fields(value);
  return checked("This output of Terraform", () => {
    const resources = terraformResources(document);
    for (const cloud of CLOUDS) readProvider(cloud, resources, document, sink);
    for (const { address, type, values } of resources) {
      const isSubnet = [type, textAt(values.value, "type")].some((own) => NAMES_SUBNET.test(own));
      const isUnread = isSubnet && !CLOUDS.some(({ types }) => types[type]);
      const block = isUnread && addressIn(JSON.stringify(values.value ?? ""));
      if (block) sink.report.reject(undefined, `${address} ${block}`, NOT_READ);
    }
  });
}
