import { expandAddress, formatValue } from "./format-address.ts";
import type { Prefix } from "./prefix.ts";

/**
 * What tells a block from its neighbours in a view: the octets or groups in which the view's blocks of its size
 * differ, always all of them. In 2001:db8:abcd::/48 the /52s are `:0000`, `:1000` and so on.
 */
export function distinguishingPart(view: Prefix, { version, first, length }: Prefix): string {
  const [bits, separator] = version === 4 ? [8, "."] : [16, ":"];
  const fields =
    version === 4 ? formatValue(4, first).split(".") : expandAddress({ version, value: first }).split(":");
  const to = Math.max(Math.ceil(length / bits), 1);
  const from = Math.min(Math.floor(view.length / bits), to - 1);
  const own = fields.slice(from, to).map((field) => (length > 112 ? field.replace(/^0+(?=.)/, "") : field));
  return (from > 0 ? separator : "") + own.join(separator);
}
