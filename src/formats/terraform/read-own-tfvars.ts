import * as v from "valibot";
import { PROVIDER_IDS } from "../../core/providers/ids.ts";
import { isRecord } from "../json.ts";
import { addRanges, addSubnet, type Sink } from "../readers/sources/drafts.ts";
import { readData } from "./hcl/read-data.ts";

const optionalText = v.optional(v.string(), "");
/** Unlike `v.record`, this keeps a key such as `constructor`. */
const mapOf = <T extends v.GenericSchema>(item: T) =>
  v.pipe(
    v.custom<Record<string, unknown>>(isRecord),
    v.transform((map) => Object.values(map)),
    v.array(item),
  );

const SUBNET = v.strictObject({
  name: v.string(),
  cidr: optionalText,
  ipv6_cidr: optionalText,
  zone: optionalText,
  secondary_ranges: v.optional(v.array(v.strictObject({ name: v.string(), cidr: v.string() })), []),
});
const NETWORK = v.strictObject({
  name: v.string(),
  cloud: v.picklist(PROVIDER_IDS),
  region: optionalText,
  cidr_blocks: v.array(v.string()),
  subnets: mapOf(SUBNET),
});
const FILE = v.strictObject({ networks: mapOf(NETWORK) });

/** Reads our `tfvars` export without guessing. False for any other text, as for one to which keys were added. */
export function readOwnTfvars(text: string, sink: Sink): boolean {
  const file = v.safeParse(FILE, readData(text));
  if (!file.success) return false;
  for (const { name, cloud: provider, region, cidr_blocks, subnets } of file.output.networks) {
    const draft = sink.drafts.network(Symbol(), { name, provider, region });
    addRanges(draft, cidr_blocks, sink);
    for (const subnet of subnets)
      addSubnet(
        draft,
        [subnet.cidr, subnet.ipv6_cidr],
        { name: subnet.name, zone: subnet.zone },
        sink,
        subnet.secondary_ranges,
      );
  }
  return true;
}
