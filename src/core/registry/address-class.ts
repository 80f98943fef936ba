import type { Address } from "../ip/address.ts";
import { knownPrefix } from "../ip/parse-prefix.ts";
import { sizeOfLength, type Prefix } from "../ip/prefix.ts";
import { containsAddress } from "../ip/range.ts";

/** One of the five IPv4 classes, which classless routing replaced in 1993. */
export interface AddressClass {
  readonly letter: "A" | "B" | "C" | "D" | "E";
  readonly leadingBits: string;
  readonly block: Prefix;
  readonly purpose: string;
  /** Classes D and E were never cut into networks. */
  readonly networks?: {
    readonly length: number;
    readonly count: bigint;
    readonly addressesEach: bigint;
    readonly privatePart: Prefix;
  };
}

function define(
  letter: AddressClass["letter"],
  cidr: string,
  purpose: string,
  cut?: [number, string],
): AddressClass {
  const block = knownPrefix(cidr);
  return {
    letter,
    leadingBits: block.first.toString(2).padStart(32, "0").slice(0, block.length),
    block,
    purpose,
    networks: cut && {
      length: cut[0],
      count: 1n << BigInt(cut[0] - block.length),
      addressesEach: sizeOfLength(4, cut[0]),
      privatePart: knownPrefix(cut[1]),
    },
  };
}

export const ADDRESS_CLASSES: readonly AddressClass[] = [
  define("A", "0.0.0.0/1", "large organisations", [8, "10.0.0.0/8"]),
  define("B", "128.0.0.0/2", "medium organisations", [16, "172.16.0.0/12"]),
  define("C", "192.0.0.0/3", "small organisations", [24, "192.168.0.0/16"]),
  define("D", "224.0.0.0/4", "multicast"),
  define("E", "240.0.0.0/4", "experiments"),
];

/** Undefined for IPv6, which never had classes. */
export function classOf(address: Address): AddressClass | undefined {
  return ADDRESS_CLASSES.find(({ block }) => containsAddress(block, address));
}
