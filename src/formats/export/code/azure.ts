import { formatPrefix } from "../../../core/ip/format-address.ts";
import { AZURE_NETWORK_NAME } from "../../../core/providers/azure.ts";
import { cidrsOf, resourceName } from "./deployment.ts";
import { code, HclBlock, resource } from "./hcl.ts";
import type { Target } from "./target.ts";

export const AZURE_TERRAFORM: Target = {
  provider: "azurerm",
  source: "hashicorp/azurerm",
  version: ">= 4.0",
  subnetType: "azurerm_subnet",
  resources(network, inputs, first) {
    const { symbol: id, region } = network;
    inputs.provider(
      "azurerm",
      { subscription_id: inputs.variable("subscription_id", "The Azure subscription to deploy in.") },
      [new HclBlock("features", {})],
    );
    const resource_group_name = inputs.variable(
      "resource_group_name",
      "An existing resource group for the networks.",
    );
    return [
      resource("azurerm_virtual_network", id, {
        name: resourceName(network, AZURE_NETWORK_NAME),
        location: inputs.variable(
          region === first.region ? "location" : `${id}_location`,
          "The Azure region to deploy in.",
          region,
        ),
        resource_group_name,
        address_space: network.ranges.map(formatPrefix),
      }),
      ...network.subnets.map((subnet) =>
        resource(
          "azurerm_subnet",
          subnet.symbol,
          {
            name: subnet.name,
            resource_group_name,
            virtual_network_name: code(`azurerm_virtual_network.${id}.name`),
            address_prefixes: cidrsOf(subnet),
          },
          subnet.note,
        ),
      ),
    ];
  },
};
