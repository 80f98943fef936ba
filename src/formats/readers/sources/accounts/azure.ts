import type { Cloud } from "./cloud.ts";
import { Fields } from "./fields.ts";

export const hasProperty = (record: Fields, ...keys: string[]): boolean =>
  record.has(...keys) || new Fields(record.own("properties")).has(...keys);

/** Where a listing leaves out the id, as much of one as it does give. */
function partialId(record: Fields, type: string, name: string): string {
  const group = record.text("resourceGroup", "resourceGroupName");
  return `${group && `resourceGroups/${group}/`}${type}/${name}`;
}

export const AZURE: Cloud = {
  provider: "azure",
  name: "Azure virtual networks",
  nextPage: "nextLink",
  kindOf(record) {
    if (hasProperty(record, "addressSpace")) return "network";
    const isOther =
      hasProperty(record, "nextHopType", "systemService") || /\/routes\//i.test(String(record.own("id")));
    const hasBlocks = hasProperty(record, "addressPrefix", "addressPrefixes");
    return hasBlocks && record.has("name") && !isOther ? "subnet" : undefined;
  },
  types: { azurerm_virtual_network: "network", azurerm_subnet: "subnet" },
  parent: "virtual_network_name",
  scope: "resource_group_name",
  parentId(record) {
    const name = record.text("virtual_network_name");
    const id = /^(.*)\/subnets\/[^/]*$/i.exec(record.text("id"))?.[1];
    return id ?? (name && partialId(record, "virtualNetworks", name));
  },
  nameOf: (record) => record.text("name"),
  network: (record) => ({
    id: record.text("id") || partialId(record, "virtualNetworks", record.text("name")),
    region: record.text("location"),
    blocks: record
      .list("addressSpace")
      .flatMap((space) => (typeof space.value === "string" ? space.value : space.texts("addressPrefixes"))),
  }),
  subnet(record, networkId) {
    const name = record.text("name");
    return {
      id:
        record.text("id") ||
        (networkId ? `${networkId}/subnets/${name}` : partialId(record, "subnets", name)),
      blocks: record.texts("addressPrefix", "addressPrefixes"),
    };
  },
};
