import { PROVIDERS } from "../../../core/providers/providers.ts";
import { listAt, textAt, valueAt } from "../../json.ts";
import { addRanges, addSubnet, type Draft, type JsonImporter, type Sink } from "../drafts.ts";

function nameTag(item: unknown): string {
  return textAt(
    listAt(item, "Tags").find((tag) => textAt(tag, "Key") === "Name"),
    "Value",
  );
}

/** The blocks of an association set that are in use. */
function associated(item: unknown, set: string, key: string): unknown[] {
  return listAt(item, set)
    .filter((association) => ["associated", ""].includes(textAt(association, `${key}State`, "State")))
    .map((association) => valueAt(association, key));
}

const ipv6Blocks = (item: unknown) => associated(item, "Ipv6CidrBlockAssociationSet", "Ipv6CidrBlock");

function vpcOf(item: unknown, { drafts }: Sink): Draft {
  const id = textAt(item, "VpcId");
  return drafts.network(`aws ${id}`, { name: id, provider: "aws" });
}

export const AWS: JsonImporter = {
  name: "AWS VPCs and subnets",
  recognises: (document) => ["Vpcs", "Subnets"].some((key) => Array.isArray(valueAt(document, key))),
  read(document, sink) {
    for (const vpc of listAt(document, "Vpcs")) {
      const draft = vpcOf(vpc, sink);
      draft.name = nameTag(vpc) || draft.name;
      addRanges(
        draft,
        [
          ...new Set([
            valueAt(vpc, "CidrBlock"),
            ...associated(vpc, "CidrBlockAssociationSet", "CidrBlock"),
            ...ipv6Blocks(vpc),
          ]),
        ],
        sink,
      );
    }
    for (const subnet of listAt(document, "Subnets")) {
      const draft = vpcOf(subnet, sink);
      const zone = textAt(subnet, "AvailabilityZone");
      draft.region ||= PROVIDERS.aws.regionOfZone?.(zone) ?? "";
      addSubnet(
        draft,
        [valueAt(subnet, "CidrBlock"), ...ipv6Blocks(subnet)],
        { name: nameTag(subnet) || textAt(subnet, "SubnetId"), zone },
        sink,
      );
    }
    if (textAt(document, "NextToken"))
      sink.report.note("This is one page of a longer answer: it has a NextToken.");
  },
};
