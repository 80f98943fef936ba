import { useState, type ReactNode } from "react";
import { isDualStack } from "../../../core/plan/blocks.ts";
import { addWanted } from "../../../core/plan/edit/add.ts";
import type { Part } from "../../../core/plan/plan.ts";
import { andThen } from "../../../core/result.ts";
import { readBlockOrSize } from "../../../formats/input/read-needs.ts";
import { Checkbox, Segmented } from "../../../ui/fields.tsx";
import { applyEdit } from "../actions.ts";
import { EditDialog, useNetworkChoice } from "./edit-dialog.tsx";
import { Placed, SizeAndName } from "./placed.tsx";

const KINDS = [
  ["subnet", "Subnet"],
  ["group", "Group"],
  ["reserved", "Reserved"],
] as const;
const TITLES = { subnet: "Add a subnet", group: "Add a group", reserved: "Reserve space" };

export function AddSubnetDialog(): ReactNode {
  const [network, networkField] = useNetworkChoice();
  const [kind, setKind] = useState<Part["kind"]>("subnet");
  const [name, setName] = useState("");
  const [size, setSize] = useState("");
  const [wantsIpv6, setWantsIpv6] = useState(() => isDualStack(network));
  const offersIpv6 =
    kind === "subnet" &&
    network.ranges.some(({ version }) => version === 6) &&
    network.ranges.some(({ version }) => version === 4);
  const outcome = andThen(readBlockOrSize(size, network), (wanted) =>
    addWanted(network, { kind, wanted, name, withIpv6: offersIpv6 && wantsIpv6 }),
  );
  return (
    <EditDialog
      title={TITLES[kind]}
      verb="Add"
      outcome={size.trim() ? outcome : undefined}
      hint="Hosts (500) or a size (/24) goes in the smallest free block that fits. A CIDR goes exactly there."
      preview={(edit) => <Placed edit={edit} role={kind === "subnet" ? "subnet" : "space"} />}
      apply={() => applyEdit(outcome, "name")}
    >
      <Segmented label="What to add" value={kind} choices={KINDS} onValue={setKind} />
      {networkField}
      <SizeAndName size={size} onSize={setSize} name={name} onName={setName} />
      {offersIpv6 && (
        <Checkbox checked={wantsIpv6} onValue={setWantsIpv6}>
          With an IPv6 /64
        </Checkbox>
      )}
    </EditDialog>
  );
}
