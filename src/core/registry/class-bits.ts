import type { Cidr } from "../ip/address.ts";
import { classOf, type AddressClass } from "./address-class.ts";

/** `110NNNNN.NNNNNNNN.NNNNNNNN.HHHHHHHH`: fixed, network and host bits; `x` where the class has no such parts. */
export function bitTemplate({ leadingBits, networks }: AddressClass): string {
  const bits = networks
    ? leadingBits.padEnd(networks.length, "N").padEnd(32, "H")
    : leadingBits.padEnd(32, "x");
  return bits.replace(/.{8}(?!$)/g, "$&.");
}

/** What an exam asks of a block: the bits that it borrows from its class's network, and the subnets that this makes. */
export function borrowingOf(cidr: Cidr): { bits: number; subnets: bigint } | undefined {
  const length = classOf(cidr)?.networks?.length;
  return length === undefined
    ? undefined
    : { bits: cidr.length - length, subnets: 1n << BigInt(Math.abs(cidr.length - length)) };
}
