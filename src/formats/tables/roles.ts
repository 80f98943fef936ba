import type { Aside } from "../vocabulary.ts";

/** What a table's column can mean, with the words for choosing it. */
export const ROLES = {
  cidr: "Address or CIDR",
  mask: "Mask or length",
  last: "Last address",
  count: "Number of addresses",
  verdict: "Permit or deny",
  name: "Name",
  zone: "Zone",
  color: "Colour",
  note: "Note",
  locked: "Locked",
  secondaryOf: "Secondary range of",
  of: "Belongs to the subnet",
  id: "Provider's id",
  settings: "Export settings",
  network: "Network",
  range: "Network's range",
  provider: "Provider",
  region: "Region",
  kind: "Kind of row",
  plan: "Plan's name",
  field: "A field of its own",
  extra: "Add to the note",
  skip: "Leave out",
  unknown: "Not known",
} as const;

export type Role = keyof typeof ROLES;

export interface Column {
  /** Empty without a header. */
  readonly title: string;
  /** Its first value. */
  readonly sample: string;
  readonly role: Role;
  /** Why its addresses are not entries, if its title says. */
  readonly aside?: Aside;
  /** Its title says blocks, and it has mostly bare addresses at which one would start. */
  readonly needsLengths?: boolean;
  /** Some of its cells have a length. */
  readonly hasBlocks?: boolean;
}

/** Those that mean something to a list, with its words for them. */
export const LIST_ROLES: readonly (readonly [Role, string])[] = [
  ...(["cidr", "mask", "last", "count", "verdict"] as const).map((role) => [role, ROLES[role]] as const),
  ["extra", "Label"],
  ["skip", ROLES.skip],
  ["unknown", ROLES.unknown],
];
