/** What a table's column can mean, with the words for choosing it. */
export const ROLES = {
  cidr: "Address or CIDR",
  mask: "Mask or length",
  last: "Last address",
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
} as const;

export type Role = keyof typeof ROLES;

export interface Column {
  /** Empty without a header. */
  readonly title: string;
  /** Its first value. */
  readonly sample: string;
  readonly role: Role;
}
