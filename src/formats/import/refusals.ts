import { fail, type Failure } from "../../core/result.ts";
import { isRecord, textAt, valueAt } from "../json.ts";

// Files that describe networks, but whose ranges may be parameters, expressions or loops. To read the addresses that
// happen to be written out would make a plan that looks right and is not.

const refusal = (what: string, instead: string) =>
  fail("source-code", `This is ${what}, whose ranges may be computed, so it is not read. ${instead}`);

const ARM = refusal("an ARM template", "Once it is deployed, import the output of “az network vnet list”.");
const BICEP = refusal(
  "a Bicep template",
  "Once it is deployed, import the output of “az network vnet list”.",
);
const CLOUDFORMATION = refusal(
  "a CloudFormation template",
  "Once it is deployed, import the output of “aws ec2 describe-vpcs” and “aws ec2 describe-subnets”.",
);
const TERRAFORM_SOURCE = refusal(
  "Terraform source",
  "Import the output of “terraform plan -out=plan && terraform show -json plan”.",
);
const TERRAFORM_TEXT = fail(
  "source-code",
  "This is Terraform's output for people, which is not read. Import the output of “terraform show -json”, with the name of a saved plan if it is one.",
);
const OLD_STATE = fail(
  "source-code",
  "This Terraform state is from before version 0.12. Import the output of “terraform show -json”.",
);

export function refuseTemplate(document: unknown): Failure | undefined {
  const resources = valueAt(document, "Resources");
  if (
    valueAt(document, "contentVersion") !== undefined ||
    /deploymentTemplate/i.test(textAt(document, "$schema"))
  )
    return ARM;
  if (valueAt(document, "AWSTemplateFormatVersion") !== undefined) return CLOUDFORMATION;
  if (
    isRecord(resources) &&
    Object.values(resources).some((resource) => textAt(resource, "Type").startsWith("AWS::"))
  )
    return CLOUDFORMATION;
  if (isRecord(valueAt(document, "resource"))) return TERRAFORM_SOURCE;
  return valueAt(document, "terraform_version") !== undefined && valueAt(document, "modules") !== undefined
    ? OLD_STATE
    : undefined;
}

export function refuseSource(text: string): Failure | undefined {
  if (/^AWSTemplateFormatVersion|^ +Type: *["']?AWS::\w+::/m.test(text)) return CLOUDFORMATION;
  if (/^ *resource \w+ '[\w.]+\/.*@|^param \w+ (string|array|object|int|bool)\b/m.test(text)) return BICEP;
  if (
    /^ *(Terraform will perform|# [\w.[\]"-]+\.[\w[\]"-]+(:$| will be))/m.test(text) &&
    /^[ +~-]*(resource|data) "/m.test(text)
  )
    return TERRAFORM_TEXT;
  const isHcl =
    /^((resource|data) "?[\w-]+"? "?[\w-]+"?|(module|variable|provider|output) "?[\w-]+"?|terraform|locals) *\{/m.test(
      text,
    ) || /\bcidrsubnets?\(/.test(text);
  return isHcl ? TERRAFORM_SOURCE : undefined;
}
