import type { Texts } from "../../../../core/plan/plan.ts";
import type { Provider } from "../../../../core/providers/ids.ts";
import { textAt } from "../../../json.ts";
import type { NamedRange } from "../drafts.ts";
import type { Fields } from "./fields.ts";

/** An association adds a range to a network, and an address may reserve some of its space. */
export type Kind = "network" | "subnet" | "association" | "address";

/** What the record of a network or a subnet says. Its id is as much of one as a listing gives. */
interface Described {
  readonly id: string;
  readonly blocks: readonly string[];
  readonly region?: string;
  readonly settings?: Texts;
}

interface DescribedSubnet extends Described {
  readonly zone?: string;
  readonly note?: string;
  readonly namedRanges?: readonly NamedRange[];
  /** What it implies of its network's settings. */
  readonly networkSettings?: Texts;
}

/** All that is read of one cloud. Its listings and its Terraform resources differ little more than in spelling, so one reader serves both. */
export interface Cloud {
  readonly provider: Provider;
  readonly name: string;
  /** The key that says there is a further page. */
  readonly nextPage: string;
  /** What a record of a listing is. `under` is the plain key of the list that it is in. */
  readonly kindOf: (record: Fields, under: string) => Kind | undefined;
  /** What each type of Terraform resource is. */
  readonly types: Readonly<Record<string, Kind>>;
  /** The attribute by which a resource points at its network. */
  readonly parent: string;
  /** Networks of one name are told apart by this attribute, which their subnets have too. */
  readonly scope?: string;
  /** The id of the network that a record is in, where that is not simply its `parent`. */
  readonly parentId?: (record: Fields) => string;
  readonly plainId?: (id: string) => string;
  readonly nameOf: (record: Fields) => string;
  readonly network: (record: Fields) => Described;
  readonly subnet: (record: Fields, networkId: string) => DescribedSubnet;
  /** The block that an address takes from its network, if it takes one. Empty if it has yet to be chosen. */
  readonly reserved?: (record: Fields) => string | undefined;
}

export const parentIdOf = (cloud: Cloud, record: Fields): string =>
  cloud.parentId?.(record) ?? record.text(cloud.parent);

/** Tags are a map, or a list of keys and values. */
export function nameTagOf(record: Fields): string {
  const named = (tag: Fields) => (tag.text("Key") === "Name" ? tag.text("Value") : textAt(tag.value, "Name"));
  return record.list("Tags").map(named).find(Boolean) ?? "";
}
