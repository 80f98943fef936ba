import { PROVIDER_IDS, type Provider } from "../../core/providers/ids.ts";

interface PlanFormatInfo {
  readonly label: string;
  readonly extension: string;
  /** Infrastructure code is for these providers' networks. With one provider, a network that has none gets it. */
  readonly providers?: readonly Provider[];
}

const CLOUDS = PROVIDER_IDS.filter((id) => id !== "none");

const FORMATS = {
  terraform: { label: "Terraform", extension: "tf", providers: CLOUDS },
  "terraform-module": { label: "Terraform module call", extension: "tf", providers: ["aws", "azure", "gcp"] },
  tfvars: { label: "Terraform variables (tfvars)", extension: "tfvars" },
  cloudformation: { label: "CloudFormation", extension: "yaml", providers: ["aws"] },
  bicep: { label: "Bicep", extension: "bicep", providers: ["azure"] },
  shell: { label: "Shell script", extension: "sh", providers: CLOUDS },
  csv: { label: "CSV", extension: "csv" },
  xlsx: { label: "Excel workbook", extension: "xlsx" },
  markdown: { label: "Markdown table", extension: "md" },
  netbox: { label: "NetBox prefixes", extension: "csv" },
  overview: { label: "Overview (SVG or PNG)", extension: "svg" },
  svg: { label: "Map (SVG or PNG)", extension: "svg" },
  diagram: { label: "Diagram (SVG or PNG)", extension: "svg" },
  json: { label: "Plan file", extension: "json" },
  link: { label: "Link", extension: "txt" },
} as const;

export type PlanFormat = keyof typeof FORMATS;
export const PLAN_FORMATS: Readonly<Record<PlanFormat, PlanFormatInfo>> = FORMATS;
