import type { Version } from "../../core/ip/address.ts";
import { parseLength } from "../../core/ip/parse-prefix.ts";
import { prefixAt, type Prefix } from "../../core/ip/prefix.ts";
import { IPV6_SUBNET_LENGTH, withHeadroom, type Need } from "../../core/plan/edit/allocate.ts";
import type { Size } from "../../core/plan/free-space.ts";
import type { Network } from "../../core/plan/plan.ts";
import { PROVIDERS } from "../../core/providers/providers.ts";
import { lengthForHosts } from "../../core/providers/usable.ts";
import { fail, mapResult, ok, type Result } from "../../core/result.ts";
import { excerpt } from "../../core/wording.ts";
import { plainText } from "./mapped-text.ts";
import { readExactPrefix } from "./read-as.ts";
import { readWholeNumber } from "./read-whole-number.ts";

type Rules = Pick<Network, "ranges" | "provider">;

const LONGEST_LINE = 500;
const SIZE = String.raw`(\/\d+|\d{1,3}(?:,\d{3})+|\d+)(?:\s*hosts?)?`;
const NAME_THEN_SIZE = new RegExp(String.raw`^(?:(.*?)[\s,;:=]+)??${SIZE}$`, "i");
const SIZE_THEN_NAME = new RegExp(String.raw`^${SIZE}[\s,;:=]+(.*)$`, "i");

/** `/26`, or a number of hosts, to which `headroom` per cent and then `further` hosts are added. A length past 32 is IPv6. */
export function readSize(
  text: string,
  { ranges, provider }: Rules,
  headroom = 0,
  family?: Version,
  further = 0n,
): Result<Size> {
  const onlyIpv6 = ranges.length > 0 && ranges.every(({ version }) => version === 6);
  if (text.startsWith("/")) {
    const isLong = Number(text.slice(1)) > 32 && ranges.some(({ version }) => version === 6);
    const version = family ?? (onlyIpv6 || isLong ? 6 : 4);
    return mapResult(parseLength(text.slice(1).trim(), version), (length) => ({ version, length }));
  }
  const hosts = readWholeNumber(text.replace(/hosts?$/i, ""), "The number of hosts");
  if (!hosts.ok) return hosts;
  const version = family ?? (onlyIpv6 ? 6 : 4);
  const wanted = withHeadroom(hosts.value, headroom) + further;

  return mapResult(lengthForHosts(version, wanted, { rules: PROVIDERS[provider] }), (length) => ({
    version,
    length: version === 6 ? Math.min(length, IPV6_SUBNET_LENGTH) : length,
  }));
}

/** A block at a place (`10.0.4.0/24`), or only a size (`/24`, `500`). */
export function readBlockOrSize(typed: string, network: Rules, family?: Version): Result<Prefix | Size> {
  const text = plainText(typed).trim();
  return /[.:]|\d\//.test(text) ? readExactPrefix(text) : readSize(text, network, 0, family);
}

/** Where a block would be if it took the typed size where it stands, or the typed place. */
export function readNewPlace(typed: string, network: Rules, from: Prefix): Result<Prefix> {
  return mapResult(readBlockOrSize(typed, network, from.version), (to) =>
    "first" in to ? to : prefixAt(from.version, from.first, to.length),
  );
}

/** Lines such as `web 500` and `db /26`. Fails on the first line that cannot be read, naming it. */
export function readNeeds(text: string, network: Rules, headroom = 0, further = 0n): Result<Need[]> {
  const needs: Need[] = [];
  for (const [index, typed] of text.split(/\r\n?|\n/).entries()) {
    const line = typed.trim();
    if (line === "" || line.startsWith("#")) continue;
    const after = line.length > LONGEST_LINE ? null : NAME_THEN_SIZE.exec(line);
    const before = after ? null : SIZE_THEN_NAME.exec(line);
    const [name = "", written] = after ? [after[1], after[2]] : [before?.[2], before?.[1]];
    const size = written
      ? readSize(written, network, headroom, undefined, further)
      : fail("not-a-need", "Enter a name, then hosts or a prefix length: “web 500” or “db /26”.");
    if (!size.ok)
      return fail(size.error.code, `Line ${index + 1}, “${excerpt(line)}”: ${size.error.message}`);
    const hosts = readWholeNumber(written ?? "", "The number of hosts");
    needs.push({ name, ...size.value, ...(hosts.ok && { hostsAsked: hosts.value }) });
  }
  return ok(needs);
}
