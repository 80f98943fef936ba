import { NO_TEXTS } from "../../../../core/plan/plan.ts";
import { withTexts } from "../../../../core/plan/texts.ts";
import { PROVIDERS } from "../../../../core/providers/providers.ts";
import { isRecord, valueAt } from "../../../json.ts";
import { addRanges, addReserved, addSubnet, type Draft, type Sink } from "../drafts.ts";
import { AWS } from "./aws.ts";
import { AZURE, hasProperty } from "./azure.ts";
import { parentIdOf, type Cloud, type Kind } from "./cloud.ts";
import { checked, Fields, plainKey } from "./fields.ts";
import { GOOGLE } from "./google.ts";
import { OCI } from "./oci.ts";

/** In the order that they are asked. OCI's ids are the surest sign, and its keys are otherwise much like AWS's. */
export const CLOUDS: readonly Cloud[] = [OCI, AZURE, GOOGLE, AWS];

/** Keys under which the clouds' tools put what they list or have just created. Nothing else is searched. */
const WRAPPER =
  /^(vpcs?|subnets?|value|data|items|newvnet|subnetworks|networks|addresses|global|regions\/.*)$/;

/** Each record of a listing, out of its wrappers, with the cloud that knows it. */
function listedIn(value: unknown, path = "", under = ""): { record: Fields; cloud?: Cloud; kind?: Kind }[] {
  if (Array.isArray(value)) return value.flatMap((item, index) => listedIn(item, `${path}[${index}]`, under));
  const record = new Fields(value, path);
  const isWhole = CLOUDS.some(({ kindOf }) => kindOf(record, ""));
  const wrapped = Object.entries(isRecord(value) && !isWhole ? value : {}).filter(
    ([key, inner]) => WRAPPER.test(plainKey(key)) && typeof inner === "object" && inner !== null,
  );
  if (wrapped.length > 0)
    return wrapped.flatMap(([key, inner]) => listedIn(inner, path ? `${path}.${key}` : key, plainKey(key)));
  const cloud = CLOUDS.find(({ kindOf }) => kindOf(record, under));
  // An aggregated list has a warning in place of each region that is empty.
  return record.has("warning") ? [] : [{ record, cloud, kind: cloud?.kindOf(record, under) }];
}

/** `given` is what the source knows better than the record does. */
export function addCloudSubnet(
  cloud: Cloud,
  record: Fields,
  draft: Draft,
  sink: Sink,
  given?: Parameters<typeof addSubnet>[2],
): void {
  const { blocks, namedRanges, region, networkSettings, ...details } = cloud.subnet(record, draft.id);
  draft.region ||= region ?? PROVIDERS[cloud.provider].regionOfZone?.(details.zone ?? "") ?? "";
  if (networkSettings) draft.settings = withTexts(networkSettings, draft.settings);
  addSubnet(
    draft,
    blocks,
    { name: cloud.nameOf(record), locked: true, ...details, ...given },
    sink,
    namedRanges,
  );
}

function addNetwork(cloud: Cloud, record: Fields, sink: Sink): void {
  const { provider } = cloud;
  const { drafts, report } = sink;
  const { id, region = "", settings = NO_TEXTS, blocks } = cloud.network(record);
  // Without a resource group, two Azure networks of one name may still be two.
  const draft = id.startsWith("virtualNetworks/")
    ? drafts.network(Symbol(), { provider, id })
    : drafts.existing(provider, id);
  draft.name = cloud.nameOf(record) || draft.name;
  draft.region ||= region;
  draft.settings = withTexts(draft.settings, settings);
  addRanges(draft, [...new Set(blocks)], sink);
  if (Number(record.own("NumSubnets")) > 0)
    report.note(
      "This table counts each network's subnets but does not list them, so what looks free may be in use. Run the command without “--output table” to get them.",
    );
  if (cloud === AZURE)
    for (const subnet of record.list("subnets")) addCloudSubnet(cloud, subnet, draft, sink);
}

function addRecord(cloud: Cloud, kind: Kind, record: Fields, sink: Sink): void {
  const { provider } = cloud;
  const { drafts, report } = sink;
  if (/^terminat/i.test(record.text("lifecycle-state")))
    return report.note("Terminated resources were skipped.");
  if (kind === "network") return addNetwork(cloud, record, sink);
  const reserved = cloud.reserved?.(record);
  if (kind === "address" && reserved === undefined)
    return report.note("Addresses that are not a range for private services were skipped.");
  const id = parentIdOf(cloud, record);
  if (id === "") report.note("These subnets do not say which network they are in, so they were put in one.");
  const draft = id
    ? drafts.existing(provider, id)
    : drafts.network(`${provider} group ${record.text("resourceGroup")}`, { provider });
  if (reserved === undefined) return addCloudSubnet(cloud, record, draft, sink);
  const name = cloud.nameOf(record);
  addReserved(draft, reserved, { name, id: cloud.plainId?.(record.text("selfLink")) || name }, sink);
}

/** Reads what a cloud's tools listed. Returns whose listing it was, or nothing if it is none. */
export function readListing(document: unknown, sink: Sink): string[] | undefined {
  const { drafts, report } = sink;
  const listed = listedIn(document);
  const clouds = new Set(listed.flatMap(({ cloud }) => cloud ?? []));
  const lists = (key: string) => Array.isArray(valueAt(document, key));
  if (listed.length === 0 && (lists("Vpcs") || lists("Subnets"))) clouds.add(AWS);
  if (clouds.size === 0) return undefined;
  // An empty list says that there are none, which is news to a plan that has some.
  if (lists("Vpcs")) drafts.listsNetworks.push("aws");
  if (lists("Subnets") && clouds.has(AWS)) drafts.listsSubnets.push("aws");
  if (clouds.has(AZURE) && listed.some(({ record }) => hasProperty(record, "subnets")))
    drafts.listsSubnets.push("azure");

  for (const { record, cloud, kind } of listed) {
    if (drafts.isOverLimit) break;
    const read = cloud && kind && checked("It", () => addRecord(cloud, kind, record, sink));
    const fault = read ? !read.ok && read.error.message : "It is neither a network nor a subnet.";
    if (fault) report.reject(undefined, record.path || "The document", fault);
  }
  for (const { nextPage } of clouds)
    if (new Fields(Array.isArray(document) ? document.at(-1) : document).own(nextPage))
      report.note(
        `This is only one page of a longer listing: it has a ${nextPage}. What looks free may be in use, so import the other pages too.`,
      );
  return [...clouds].map(({ name }) => name);
}
