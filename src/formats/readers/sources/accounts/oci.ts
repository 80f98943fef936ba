import { ACCOUNT_SCOPE } from "../../../../core/plan/existing.ts";
import { NO_TEXTS, type Texts } from "../../../../core/plan/plan.ts";
import { textOf, withTexts } from "../../../../core/plan/texts.ts";
import { ACCESS, DNS_LABEL } from "../../../../core/providers/oci.ts";
import type { Cloud } from "./cloud.ts";

/** The oldest regions appear in an OCID by an airport's code. */
const OLD_REGIONS: Texts = { iad: "us-ashburn-1", phx: "us-phoenix-1" };
const ACCESS_IF_PROHIBITED: Texts = { true: "private", false: "public" };

function regionOfId(ocid: string): string {
  const region = ocid.split(".")[3] ?? "";
  return region.includes("-") ? region : textOf(OLD_REGIONS, region);
}

export const OCI: Cloud = {
  provider: "oci",
  name: "OCI networks and subnets",
  nextPage: "opc-next-page",
  kindOf(record) {
    const type = /^ocid1\.(\w+)\./.exec(String(record.own("id")))?.[1];
    if (type === "vcn") return "network";
    return type === "subnet" || (record.has("vcn-id") && record.has("cidr-block")) ? "subnet" : undefined;
  },
  types: { oci_core_vcn: "network", oci_core_virtual_network: "network", oci_core_subnet: "subnet" },
  parent: "vcn_id",
  nameOf: (record) => record.text("display-name"),
  network: (record) => ({
    id: record.text("id"),
    region: regionOfId(record.text("id")),
    blocks: [
      ...record.texts("cidr-blocks", "cidr-block"),
      ...record.texts("ipv6-cidr-blocks", "ipv6-private-cidr-blocks", "byoipv6-cidr-blocks"),
    ],
    settings: { [ACCOUNT_SCOPE]: record.text("compartment-id"), [DNS_LABEL]: record.text("dns-label") },
  }),
  subnet: (record, networkId) => ({
    id: record.text("id"),
    zone: record.text("availability-domain"),
    region: regionOfId(networkId),
    blocks: record.texts("cidr-block", "ipv4-cidr-blocks", "ipv6-cidr-block", "ipv6-cidr-blocks"),
    settings: withTexts(NO_TEXTS, {
      [DNS_LABEL]: record.text("dns-label"),
      [ACCESS]: textOf(ACCESS_IF_PROHIBITED, String(record.own("prohibit-public-ip-on-vnic")).toLowerCase()),
    }),
    networkSettings: { [ACCOUNT_SCOPE]: record.text("compartment-id") },
  }),
};
