import { itemAt } from "../arrays.ts";
import type { Cidr } from "../ip/address.ts";
import { toBytes } from "../ip/address-forms.ts";
import { formatAddress, formatValue } from "../ip/format-address.ts";
import { netmaskOf } from "../ip/mask.ts";
import { broadcastOf, networkOf, nextPrefix } from "../ip/prefix.ts";

const ORDINALS = ["first", "second", "third", "fourth"];

/** The block-size shortcut, worked for one IPv4 address: mask, block size, and the multiple that starts its block. */
export function blockSizeSteps(cidr: Cidr): string[] {
  const place = Math.min(Math.floor(cidr.length / 8), 3);
  const mask = netmaskOf(4, cidr.length);
  const [maskOctet, octet] = [itemAt(toBytes(mask), place), itemAt(toBytes(cidr), place)];
  const size = 256 - maskOctet;
  const start = octet - (octet % size);
  const ordinal = itemAt(ORDINALS, place);
  const network = formatValue(4, networkOf(cidr).first);
  if (maskOctet === 0) {
    return [
      `/${cidr.length} is the mask ${formatAddress(mask)}, so the host part is everything from the ${ordinal} octet on.`,
      `With the host part all zeros, the block starts at ${network}.`,
    ];
  }
  return [
    `/${cidr.length} is the mask ${formatAddress(mask)}. The boundary falls in the ${ordinal} octet.`,
    `The block size there is 256 − ${maskOctet} = ${size}, so blocks start at multiples of ${size}.`,
    `${octet} lies from ${start} to ${start + size - 1}, so the block starts at ${network}.`,
  ];
}

export function blockEndStep(cidr: Cidr): string {
  const block = networkOf(cidr);
  const next = nextPrefix(block);
  const end = `ends at ${formatValue(4, block.last)}${broadcastOf(block) ? ", the broadcast address" : ""}`;
  return next
    ? `The next block starts at ${formatValue(4, next.first)}, so this one ${end}.`
    : `It is the last block, so it ${end}.`;
}
