import { Random } from "../src/core/exercises/random.ts";
import { formatPrefix } from "../src/core/ip/format-address.ts";
import { prefixAt } from "../src/core/ip/prefix.ts";
import { hasData, readData } from "../test/support/data.ts";

/** Blocks scattered over the address space, in no order. */
export function seededList(
  version: 4 | 6,
  count: number,
  [shortest, longest]: readonly [number, number],
): string[] {
  const random = new Random(`${version} ${count}`);
  return Array.from({ length: count }, () => {
    const high = BigInt(random.between(0, 2 ** 32 - 1));
    return formatPrefix(
      prefixAt(
        version,
        version === 4 ? high : (0x2n << 124n) | (high << 80n),
        random.between(shortest, longest),
      ),
    );
  });
}

const seededFeed = () =>
  JSON.stringify({
    prefixes: seededList(4, 9000, [22, 28]).map((ip_prefix) => ({ ip_prefix })),
    ipv6_prefixes: seededList(6, 4000, [40, 48]).map((ipv6_prefix) => ({ ipv6_prefix })),
  });

export const IPV4 = hasData
  ? readData("lists/all-countries-ipv4.txt")
  : seededList(4, 175_195, [16, 24]).join("\n");
export const IPV6 = hasData
  ? readData("lists/all-countries-ipv6.txt")
  : seededList(6, 67_839, [40, 48]).join("\n");
export const AWS_FEED = hasData ? readData("feeds/aws-ip-ranges.json") : seededFeed();
