import { formatPrefix } from "../../../core/ip/format-address.ts";
import { ok } from "../../../core/result.ts";
import { azureNameOf } from "../../export/code/azure.ts";
import { byStableKey, cidrsOf } from "../../export/code/deployment.ts";
import { HclBlock } from "../../export/code/hcl.ts";
import type { RegistryModule } from "./registry-module.ts";

const MODEL = `
variable "name" { default = null }
variable "location" { default = null }
variable "address_space" { default = null }
variable "subnets" { default = {} }

resource "azurerm_virtual_network" "vnet" {
  name          = var.name
  location      = var.location
  address_space = var.address_space
}
resource "azurerm_subnet" "subnet" {
  for_each             = var.subnets
  name                 = each.value.name
  virtual_network_name = azurerm_virtual_network.vnet.id
  address_prefix       = lookup(each.value, "address_prefix", null)
  address_prefixes     = lookup(each.value, "address_prefixes", null)
}

output "name" { value = azurerm_virtual_network.vnet.name }
output "resource_id" { value = azurerm_virtual_network.vnet.id }
output "address_spaces" { value = var.address_space }
`;

export const AZURE_VIRTUAL_NETWORK: RegistryModule = {
  provider: "azure",
  source: "Azure/avm-res-network-virtualnetwork/azurerm",
  version: "~> 0.22.0",
  repository: "Azure/terraform-azurerm-avm-res-network-virtualnetwork",
  model: MODEL,
  argumentFor: (label) => (label === "subnet" ? "subnets" : ""),
  addressOf: (inModel) =>
    inModel
      .replace(/^azurerm_virtual_network/, "azapi_resource")
      .replace(/^azurerm_subnet\.subnet(\[.*\])$/s, "module.subnet$1.azapi_resource.subnet[0]"),
  permanentInput: "name",
  callFor(network) {
    const subnets = byStableKey(network, (subnet) => ({
      name: subnet.name,
      address_prefixes: cidrsOf(subnet),
    }));
    return ok({
      arguments: { name: azureNameOf(network), address_space: network.ranges.map(formatPrefix), subnets },
    });
  },
  otherArguments({ region, symbol }, inputs, first) {
    const subscription_id = inputs.variable("subscription_id", "The Azure subscription to deploy in.");
    inputs.provider("azurerm", { subscription_id }, [new HclBlock("features", {})]);
    return {
      location: inputs.variable(
        region === first.region ? "location" : `${symbol}_location`,
        "The Azure region to deploy in.",
        region,
      ),
      parent_id: inputs.variable(
        "resource_group_id",
        "The ID of an existing resource group for the networks.",
      ),
    };
  },
};
