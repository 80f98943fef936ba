import { listAt, textAt, valueAt } from "../../json.ts";
import { addSubnet, type JsonImporter } from "../drafts.ts";

export const lastSegment = (url: string): string => url.slice(url.lastIndexOf("/") + 1);

function subnetsIn(document: unknown): readonly unknown[] {
  const list = valueAt(document, "items") ?? document;
  return Array.isArray(list) ? list : [list];
}

export const GOOGLE: JsonImporter = {
  name: "Google Cloud subnets",
  recognises: (document) =>
    subnetsIn(document).some(
      (subnet) => textAt(subnet, "ipCidrRange") !== "" || textAt(subnet, "kind") === "compute#subnetwork",
    ),
  read(document, sink) {
    for (const subnet of subnetsIn(document)) {
      const [name, network, zone] = [
        textAt(subnet, "name"),
        textAt(subnet, "network"),
        lastSegment(textAt(subnet, "region")),
      ];
      // A network spans regions, so each subnet's region is kept as its zone.
      const draft = sink.drafts.network(`gcp ${network}`, {
        name: lastSegment(network),
        provider: "gcp",
        region: zone,
      });
      const ipv6 =
        textAt(subnet, "internalIpv6Prefix") ||
        textAt(subnet, "externalIpv6Prefix") ||
        textAt(subnet, "ipv6CidrRange");
      addSubnet(
        draft,
        [valueAt(subnet, "ipCidrRange"), ipv6],
        { name, zone, note: textAt(subnet, "description") },
        sink,
        listAt(subnet, "secondaryIpRanges").map((range) => ({
          name: textAt(range, "rangeName"),
          cidr: valueAt(range, "ipCidrRange"),
        })),
      );
    }
  },
};
