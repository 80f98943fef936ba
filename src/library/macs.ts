import type { Address } from "../core/ip/address.ts";
import * as macs from "../core/ip/mac.ts";
import type { Mac, MacStyle } from "../core/ip/mac.ts";
import type { Result } from "../core/result.ts";
import {
  asAddress,
  asChoice,
  asMac,
  asPrefix,
  asText,
  type AddressLike,
  type BlockLike,
} from "./arguments.ts";

export const parseMac = (text: string): Result<Mac> => macs.parseMac(asText(text, "text"));
export const isLocalMac = (mac: MacLike): boolean => macs.isLocalMac(asMac(mac));
export const isMulticastMac = (mac: MacLike): boolean => macs.isMulticastMac(asMac(mac));
export const toEui64 = (mac: MacLike): Mac => macs.toEui64(asMac(mac));
export const toModifiedEui64 = (mac: MacLike): Mac => macs.toModifiedEui64(asMac(mac));
export const macOfAddress = (address: AddressLike): Mac | undefined => macs.macOfAddress(asAddress(address));

export type MacLike = Mac | string;

export const formatMac = (mac: MacLike, style: MacStyle = "colon"): string =>
  macs.formatMac(asMac(mac), asChoice(style, "style", ["colon", "hyphen", "dot", "bare"]));

/** By default, the link-local address. */
export const slaacAddress = (mac: MacLike, prefix?: BlockLike): Result<Address> =>
  macs.slaacAddress(asMac(mac), prefix === undefined ? undefined : asPrefix(prefix));
