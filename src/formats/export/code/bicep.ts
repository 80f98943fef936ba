import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { Plan } from "../../../core/plan/plan.ts";
import { AZURE_NETWORK_NAME } from "../../../core/providers/azure.ts";
import {
  cidrsOf,
  deploymentsOf,
  oneLine,
  resourceName,
  type DeployedSubnet,
  type Deployment,
  type Spelling,
} from "./deployment.ts";

const SPELLING: Spelling = {
  plain: /^[a-z][a-z\d-]*$/i,
  spell: (name) => name.replaceAll("-", "_"),
  join: (...parts) => parts.join("_"),
};
const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\\\",
  "'": "\\'",
  $: "\\$",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

function quote(text: string): string {
  return `'${text.replace(/[\\'\p{Cc}]|\$(?=\{)/gu, (character) => ESCAPES[character] ?? `\\u{${character.charCodeAt(0).toString(16)}}`)}'`;
}

const indented = (lines: readonly string[]) => lines.map((line) => `  ${line}`);
const braces = (heading: string, lines: readonly string[]) => [`${heading}{`, ...indented(lines), "}"];
const brackets = (heading: string, lines: readonly string[]) => [`${heading}[`, ...indented(lines), "]"];
const comment = (text: string) => (oneLine(text) ? [`// ${oneLine(text)}`] : []);

function subnetLines(subnet: DeployedSubnet): string[] {
  const cidrs = cidrsOf(subnet).map(quote);
  const addresses =
    cidrs.length === 1 ? [`addressPrefix: ${cidrs.join("")}`] : brackets("addressPrefixes: ", cidrs);
  return [
    ...comment(subnet.note),
    ...braces("", [`name: ${quote(subnet.name)}`, ...braces("properties: ", addresses)]),
  ];
}

function locationLines(name: string, region: string): string[] {
  return [
    "@description('The Azure region to deploy in.')",
    `param ${name} string = ${region ? quote(region) : "resourceGroup().location"}`,
  ];
}

/** Subnets are written inside their network: as resources of their own, a redeployment would delete and recreate them. */
function networkLines(network: Deployment, location: string): string[] {
  return braces(`resource ${network.symbol}_vnet 'Microsoft.Network/virtualNetworks@2024-03-01' = `, [
    `name: ${quote(resourceName(network, AZURE_NETWORK_NAME))}`,
    `location: ${location}`,
    ...braces("properties: ", [
      ...braces(
        "addressSpace: ",
        brackets(
          "addressPrefixes: ",
          network.ranges.map((range) => quote(formatPrefix(range))),
        ),
      ),
      ...brackets("subnets: ", network.subnets.flatMap(subnetLines)),
    ]),
  ]);
}

export function writeBicep(plan: Plan): string {
  const networks = deploymentsOf(plan, SPELLING);
  const region = networks[0]?.region ?? "";
  const locationOf = (network: Deployment) =>
    network.region === region ? "location" : `${network.symbol}_location`;
  const sections = [
    [...comment(plan.name), ...locationLines("location", region)],
    ...networks
      .filter((network) => network.region !== region)
      .map((network) => locationLines(locationOf(network), network.region)),
    ...networks.map((network) => networkLines(network, locationOf(network))),
    networks.map(({ symbol: id }) => `output ${id}_vnet_id string = ${id}_vnet.id`),
  ];
  return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
