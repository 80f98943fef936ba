import { fail, type Failure } from "../../../core/result.ts";
import { isRecord, textAt, valueAt } from "../../json.ts";

// Files that describe networks but are not read. To take the addresses that happen to be written out in them would make a
// plan that looks right and is not.

const template = (what: string, instead: string) =>
  fail("source-code", `This is ${what}, whose ranges may be computed, so it is not supported. ${instead}`);
const configuration = (what: string) =>
  fail(
    "configuration",
    `This is ${what}, which is not supported as a plan. List its subnets in a table, and import that.`,
  );

const AFTER_AZURE = "Once it is deployed, import the output of “az network vnet list”.";
const SHOW_PLAN = "Import the output of “terraform plan -out=plan && terraform show -json plan”.";

const CLOUDFORMATION = template(
  "a CloudFormation template",
  "Once it is deployed, import the output of “aws ec2 describe-vpcs” and “aws ec2 describe-subnets”.",
);
const DHCP = configuration("a DHCP server configuration");

/** A file is refused by the first row of which it matches every pattern. */
const TEXTS: readonly (readonly [Failure, ...RegExp[]])[] = [
  [
    fail("source-code", `This is the log of “terraform plan -json”, which has no values. ${SHOW_PLAN}`),
    /^\{.*"@module": ?"terraform\.ui"/,
  ],
  [CLOUDFORMATION, /^AWSTemplateFormatVersion|^ +Type: *["']?AWS::\w+::/m],
  [
    template("a Bicep template", AFTER_AZURE),
    /^ *resource \w+ '[\w.]+\/.*@|^param \w+ (string|array|object|int|bool)\b/m,
  ],
  [
    fail(
      "source-code",
      `This is Terraform's text output, which is not supported. ${SHOW_PLAN} For what exists, import that of “terraform show -json”.`,
    ),
    /^ *(Terraform will perform|# [\w.[\]"-]+\.[\w[\]"-]+(:$| will be))/m,
    /^[ +~-]*(resource|data) "/m,
  ],
  [DHCP, /^[ \t]*(subnet [\d.]+ netmask [\d.]+|subnet6 \S+)\s*\{|^dhcp-range=|^[ \t]*"Dhcp[46]" ?:/m],
  [
    configuration("a RouterOS configuration"),
    /^\/(ip(v6)? (address|service|pool|route|dhcp-server)|interface)\b/m,
  ],
  [
    configuration("a router or switch configuration"),
    /^[ \t]*interface \S/im,
    /^[ \t]*ip(v[46])? address [\da-f]*[.:]|^[ \t]*switchport /im,
  ],
  [
    configuration("a router or firewall configuration"),
    /^(set interfaces \S+ .*address |interfaces \{$|config system interface$|config interface )/m,
  ],
];

export function refuseText(text: string): Failure | undefined {
  // A script in a code block of a Markdown plan is only an example.
  const head = text.slice(0, 1_000_000).replace(/^```[^]*?^```/gm, "");
  return TEXTS.find(([, ...patterns]) => patterns.every((pattern) => pattern.test(head)))?.[0];
}

export function refuseDocument(document: unknown): Failure | undefined {
  const has = (key: string) => valueAt(document, key) !== undefined;
  const resources = valueAt(document, "Resources");
  if ((has("contentVersion") && has("resources")) || /deploymentTemplate/i.test(textAt(document, "$schema")))
    return template("an ARM template", AFTER_AZURE);
  if (
    has("AWSTemplateFormatVersion") ||
    (isRecord(resources) &&
      Object.values(resources).some((resource) => textAt(resource, "Type").startsWith("AWS::")))
  )
    return CLOUDFORMATION;
  if (isRecord(valueAt(document, "resource"))) return template("Terraform source in JSON syntax", SHOW_PLAN);
  if (["syncToken", "changeNumber"].some(has) || textAt(document, "kind").endsWith("NetworkPolicy"))
    return fail(
      "rules",
      "This is a provider's list of ranges or a set of rules, not a plan. Open it in Sets.",
    );
  return has("terraform_version") && has("modules")
    ? fail(
        "source-code",
        "This Terraform state is from before version 0.12. Import the output of “terraform show -json”.",
      )
    : undefined;
}

/** A saved Terraform plan is a zip file, as a workbook is, and its first entry has this name. */
export function refuseArchive(bytes: Uint8Array): Failure | undefined {
  return String.fromCharCode(...bytes.subarray(30, 36)) === "tfplan"
    ? fail(
        "source-code",
        "This is a binary Terraform plan. Import the output of “terraform show -json FILE”.",
      )
    : undefined;
}
