import type { ReactNode } from "react";
import { Hint } from "../../../ui/layout.tsx";
import { CopyValue } from "../../../ui/values.tsx";

const SOURCES = [
  ["AWS", "aws ec2 describe-vpcs; aws ec2 describe-subnets"],
  ["Azure", "az network vnet list"],
  ["Google Cloud", "gcloud compute networks subnets list --format=json"],
  ["OCI", "oci network subnet list --all --compartment-id ID"],
  ["Terraform state", "terraform show -json"],
] as const;

const ROW = "grid items-baseline gap-x-3 py-1 sm:grid-cols-[7.5rem_minmax(0,1fr)]";

/** What can be imported, and the command that prints it. */
export function ImportSources(): ReactNode {
  return (
    <>
      <dl aria-label="Sources" className="divide-y">
        <div className={ROW}>
          <dt className="text-muted">Your own plan</dt>
          <dd className="leading-6">CSV, Excel, Markdown, YAML, JSON, tfvars or a NetBox export</dd>
        </div>
        <div className={ROW}>
          <dt className="text-muted">Terraform source</dt>
          <dd className="leading-6">A .tf file, or a repository's folder. Nothing is run.</dd>
        </div>
        {SOURCES.map(([source, command]) => (
          <div key={source} className={ROW}>
            <dt className="text-muted">{source}</dt>
            <dd className="text-xs">
              <CopyValue text={command} />
            </dd>
          </div>
        ))}
        <div className={ROW}>
          <dt className="text-muted">A link</dt>
          <dd className="leading-6">Subnetry, Visual Subnet Calculator or davidc's calculator</dd>
        </div>
      </dl>
      <Hint>Nothing leaves your browser.</Hint>
    </>
  );
}
