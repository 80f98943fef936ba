import { lastSegment } from "../../../../core/plan/existing.ts";
import { NO_TEXTS } from "../../../../core/plan/plan.ts";
import { withTexts } from "../../../../core/plan/texts.ts";
import { googleIdOf, googleProjectOf, PROXY_ROLE, PURPOSE } from "../../../../core/providers/google.ts";
import type { Cloud } from "./cloud.ts";
import type { Fields } from "./fields.ts";

const inProject = (project: string, path: string) => `${project && `projects/${project}/`}${path}`;

/** A table gives a network by its name alone. */
function networkIdOf(network: string, project = ""): string {
  const id = googleIdOf(network);
  return id.includes("/") || id === "" ? id : inProject(project, `global/networks/${id}`);
}

const linkOf = (record: Fields) => googleIdOf(record.text("selfLink", "subnetwork"));
const nameOf = (record: Fields): string => record.text("name") || lastSegment(linkOf(record));
const isForServices = (record: Fields) => record.own("purpose") === "VPC_PEERING";

export const GOOGLE: Cloud = {
  provider: "gcp",
  name: "Google Cloud subnets",
  nextPage: "nextPageToken",
  kindOf(record) {
    const kind = record.own("kind");
    if (record.has("ipCidrRange") || kind === "compute#subnetwork") return "subnet";
    if (kind === "compute#network") return "network";
    return kind === "compute#address" || isForServices(record) ? "address" : undefined;
  },
  types: {
    google_compute_network: "network",
    google_compute_subnetwork: "subnet",
    google_compute_global_address: "address",
  },
  parent: "network",
  scope: "project",
  parentId: (record) => networkIdOf(record.text("network"), record.text("project")),
  plainId: googleIdOf,
  nameOf,
  network: (record) => ({ id: networkIdOf(record.text("selfLink", "name")), blocks: [] }),
  subnet(record, networkId) {
    const link = linkOf(record);
    // A network spans regions, so each subnet's region is kept as its zone.
    const zone = lastSegment(record.text("region")) || (/regions\/([^/]+)/.exec(link)?.[1] ?? "");
    const purpose = record.text("purpose");
    return {
      id: link || inProject(googleProjectOf(networkId), `regions/${zone}/subnetworks/${nameOf(record)}`),
      zone,
      region: zone,
      note: record.text("description"),
      blocks: [
        record.text("ipCidrRange"),
        record.text("internalIpv6Prefix", "externalIpv6Prefix", "ipv6CidrRange"),
      ],
      namedRanges: record
        .list("secondaryIpRanges", "secondary_ip_range")
        .map((range) => ({ name: range.text("rangeName"), cidr: range.text("ipCidrRange") })),
      settings: withTexts(NO_TEXTS, {
        [PROXY_ROLE]: record.text("role") === "BACKUP" ? "BACKUP" : "",
        [PURPOSE]: purpose.startsWith("PRIVATE_RFC") || purpose === "PRIVATE" ? "" : purpose,
      }),
    };
  },
  reserved(record) {
    const address = isForServices(record) ? record.text("address") : undefined;
    return address && `${address}/${Number(record.own("prefixLength"))}`;
  },
};
