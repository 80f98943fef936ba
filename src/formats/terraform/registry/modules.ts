import { AWS_VPC } from "./aws-vpc.ts";
import { AZURE_VIRTUAL_NETWORK } from "./azure-virtual-network.ts";
import { GOOGLE_NETWORK } from "./google-network.ts";
import type { RegistryModule } from "./registry-module.ts";

export const REGISTRY_MODULES: readonly RegistryModule[] = [AWS_VPC, GOOGLE_NETWORK, AZURE_VIRTUAL_NETWORK];
