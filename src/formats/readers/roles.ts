import type { Action, IgnoreReason, Side } from "./vocabulary.ts";

/** What a column can mean, the common roles first. Links keep the keys. */
export const ROLES = {
  cidr: "CIDR",
  name: "Name",
  zone: "Zone",
  network: "Network name",
  range: "Network CIDR",
  note: "Note",
  field: "Custom column",
  skip: "Ignore",
  provider: "Cloud",
  region: "Region",
  domain: "Routing domain",
  mask: "Mask or prefix length",
  last: "Last address",
  count: "Number of addresses",
  color: "Colour",
  locked: "Locked",
  id: "Resource id",
  secondaryOf: "Secondary range of",
  of: "Main CIDR of its subnet",
  kind: "Row type",
  plan: "Plan name",
  settings: "Export settings",
  extra: "Add to the note",
  verdict: "Permit or deny",
  unknown: "Unknown",
} as const;

export type Role = keyof typeof ROLES;

export const COMMON_ROLE_COUNT = 8;

/** Those that mean something to a list, with its words for them. */
export const LIST_ROLES: readonly (readonly [Role, string])[] = [
  ["cidr", "Address or CIDR"],
  ...(["mask", "last", "count", "verdict"] as const).map((role) => [role, ROLES[role]] as const),
  ["extra", "Label"],
  ["skip", ROLES.skip],
  ["unknown", ROLES.unknown],
];

export interface Column {
  /** A header or a key path. Empty without a header. */
  readonly title: string;
  /** The words of its title, or of the end of its key path. */
  readonly words: string;
  /** Its first value. */
  readonly sample: string;
  readonly role: Role;
  /** Why its addresses are not entries, if its title says. */
  readonly ignoreReason?: IgnoreReason;
  /** Its title says blocks, and it has mostly bare addresses at which one would start. */
  readonly needsLengths?: boolean;
  /** Some of its cells have a length. */
  readonly hasBlocks?: boolean;
  /** None has, and most of its addresses are bare. */
  readonly hasHosts?: boolean;
  /** In a list: what its title says of the entries under it. */
  readonly action?: Action;
  readonly side?: Side;
  /** In a plan with several columns of subnets: what its title says of those under it. */
  readonly heading?: {
    readonly name?: string;
    /** Their whole names, one per line. */
    readonly names?: string;
    readonly zone?: string;
    readonly isSecondary?: boolean;
  };
  /** In a plan from a document: its blocks count only inside a network's range, as they may be someone else's. */
  readonly isInRangeOnly?: boolean;
  /** In a plan from a document: its blocks are pools, from which networks take their ranges. */
  readonly isPool?: boolean;
}

export type RowKind = "networks" | "subnets";

/** How to read a table. A guess proposes it, the user can change it, and all that follows from it is deterministic. */
export interface Mapping {
  readonly columns: readonly Column[];
  /** For a plan: what each row is. */
  readonly rows?: RowKind;
  /** For a list: its entries are the destinations of routes. */
  readonly isRoutes?: boolean;
}

export type ColumnChoice = readonly [role: Role, title: string];

/** What the user has said of a file's tables. */
export interface MappingChoices {
  /** For each table, a role for each column. */
  readonly roles?: readonly (readonly Role[] | null | undefined)[];
  /** Roles for columns by title or key path, in whichever table they are. */
  readonly columns?: readonly ColumnChoice[];
  readonly rows?: RowKind | readonly (RowKind | undefined)[];
}
