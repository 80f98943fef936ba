import * as v from "valibot";
import { PROVIDER_IDS } from "../../core/providers/ids.ts";
import { HCL_SPELLING } from "../export/code/hcl.ts";
import { identifierOf } from "../export/code/identifiers.ts";
import { isRecord } from "../json.ts";
import { decodeNetworkSettings, encodeNetworkSettings } from "../plan/settings.ts";
import { addRanges, addSubnet, type Sink } from "../readers/sources/drafts.ts";
import { readData } from "./hcl/read-data.ts";

const optionalText = v.optional(v.string(), "");
/** Unlike `v.record`, this keeps a key such as `constructor`. */
const mapOf = <T extends v.GenericSchema>(item: T) =>
  v.pipe(
    v.custom<Record<string, unknown>>(isRecord),
    v.transform((map) => Object.entries(map)),
    v.array(v.tuple([v.string(), item])),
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
  for (const [networkKey, { name, cloud: provider, region, cidr_blocks, subnets }] of file.output.networks) {
    const draft = sink.drafts.network(Symbol(), { name, provider, region });
    // A key is a resource address, so one that the name does not give is kept for the next export.
    const isUsual = (key: string, own: string) => key === identifierOf(own, HCL_SPELLING);
    if (!isUsual(networkKey, name))
      draft.settings = encodeNetworkSettings({ ...decodeNetworkSettings(), exportName: networkKey });
    const definitionOf = (key: string) => ({
      address: `subnets[${JSON.stringify(key)}]`,
      place: `networks.${networkKey}`,
    });
    addRanges(draft, cidr_blocks, sink);
    for (const [key, subnet] of subnets)
      addSubnet(
        draft,
        [subnet.cidr, subnet.ipv6_cidr],
        {
          name: subnet.name,
          zone: subnet.zone,
          definition: isUsual(key, subnet.name) ? undefined : definitionOf(key),
        },
        sink,
        subnet.secondary_ranges,
      );
  }
  return true;
}
