// The library's public surface. Every name here is a promise to keep it working: see docs/formats.md.

export { unwrap, type Failure, type Problem, type Result, type Span } from "./core/result.ts";

export {
  addressesEqual,
  compareAddresses,
  fromInteger,
  type Address,
  type Cidr,
  type Version,
} from "./core/ip/address.ts";
export { parseAddress, withZone } from "./core/ip/parse-address.ts";
export { parseCidr, parsePrefix } from "./core/ip/parse-prefix.ts";
export {
  expandAddress,
  formatAddress,
  formatCidr,
  formatPrefix,
  formatRange,
} from "./core/ip/format-address.ts";
export {
  fromBits,
  fromBytes,
  fromGroups,
  fromHex,
  fromJson,
  toBits,
  toBytes,
  toGroups,
  toHex,
  toJson,
} from "./core/ip/address-forms.ts";
export {
  and,
  minus,
  nextAddress,
  not,
  or,
  plus,
  previousAddress,
  shiftLeft,
  shiftRight,
  xor,
} from "./core/ip/arithmetic.ts";
export { isCompatible, isMapped, toCompatible, toIpv4, toMapped } from "./core/ip/embedded-ipv4.ts";
export { reverseName, reverseZones } from "./core/ip/reverse-dns.ts";
export {
  formatMac,
  isLocalMac,
  isMulticastMac,
  macOfAddress,
  parseMac,
  slaacAddress,
  toEui64,
  toModifiedEui64,
  type Mac,
  type MacStyle,
} from "./core/ip/mac.ts";

export { classOf, type AddressClass } from "./core/registry/address-class.ts";
export { multicastGroupOf, type MulticastGroup } from "./core/registry/multicast-groups.ts";
export { scopeOf, scopesIn, specialRangeOf } from "./core/registry/scope.ts";
export { SPECIAL_RANGES, type Scope, type SpecialRange } from "./core/registry/special-ranges.ts";

export { lengthOfNetmask, lengthOfWildcard, maskAddress, netmaskOf, wildcardOf } from "./core/ip/mask.ts";
export {
  compareRanges,
  contains,
  containsAddress,
  firstAddress,
  lastAddress,
  overlaps,
  rangeBetween,
  relationOf,
  sizeOf,
  type AddressRange,
  type Relation,
} from "./core/ip/range.ts";
export {
  broadcastOf,
  coveringPrefix,
  isNetworkAddress,
  networkOf,
  nextPrefix,
  previousPrefix,
  rangeToPrefixes,
  supernet,
  withLength,
  type Prefix,
} from "./core/ip/prefix.ts";
export type { Provider } from "./core/providers/providers.ts";
export {
  hostsOf,
  lengthForAddresses,
  lengthForHosts,
  reservedRanges,
  usableCount,
  usableRange,
  type HostOptions,
  type ReservedRange,
} from "./core/providers/usable.ts";
export { addressesOf, type Sequence, type WalkOptions } from "./core/ip/sequence.ts";
export { splitByCount, splitByHosts, splitByLength, type Split } from "./core/ip/split.ts";
export { longestMatch, nest, type Nested } from "./core/ip/nest.ts";

export {
  addressCount,
  complement,
  difference,
  intersection,
  isSuperset,
  membershipOf,
  setOf,
  setsOverlap,
  setToPrefixes,
  union,
  type IpSet,
  type Membership,
} from "./core/sets/ip-set.ts";

export { fitInto } from "./core/sets/fit.ts";
export { readAddressList, type AddressList } from "./formats/lists/read-list.ts";
export { writeList } from "./formats/lists/write-list.ts";
export type { ListFormat } from "./formats/lists/list-formats.ts";
export type { Unreadable } from "./formats/problems.ts";

export type {
  FlatBlock as Block,
  FlatNetwork as Network,
  FlatPlan as Plan,
} from "./formats/plan/flat-plan.ts";
export {
  checkPlan,
  exportPlan,
  readPlanFile,
  readPlanLink,
  writePlanFile,
  writePlanLink,
  type Exported,
  type Finding as PlanFinding,
} from "./library/plans.ts";
export type { ExportOptions } from "./formats/export/export-plan.ts";
export type { PlanFormat } from "./formats/export/plan-formats.ts";

export { describe, type Description } from "./formats/describe.ts";
export { readInput } from "./formats/input/read-input.ts";
export type { Reading } from "./formats/input/reading.ts";
