/** Digits in groups of three, whatever the locale, so that output is the same everywhere. */
export function formatCount(count: bigint | number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: bigint | number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${Number(count) === 1 ? one : many}`;
}

/** Users' text, cut short enough to stand in a message. */
export function excerpt(text: string, most = 48): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** "a, b and c", or "a, b, c and 4 more" past `most` items. */
export function listOf(items: readonly string[], most = 5): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${formatCount(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** A user's text on one line, for a comment. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();
}

const IPV6_SUBNET_BITS = 64n;

/** An amount of address space. IPv6 is counted in /64s, which is how it is handed out. */
export function describeSpace(addresses: bigint, version: 4 | 6): string {
  const subnets = addresses >> IPV6_SUBNET_BITS;
  if (version === 4 || (subnets === 0n && addresses > 0n)) return plural(addresses, "address", "addresses");
  return subnets === 1n ? "one /64" : `${formatCount(subnets)} /64s`;
}

/** Shows control characters as escapes. Raw, they could steer a terminal, or reverse the text around them. */
export function printable(text: string): string {
  const short: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => short[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** 1st, 2nd, 11th. */
export function ordinal(number: number): string {
  return `${number}${number % 100 >= 11 && number % 100 <= 13 ? "th" : (["th", "st", "nd", "rd"][number % 10] ?? "th")}`;
}

/** A share from 0 to 1 as a percentage that says 0 or 100 only when it is. */
export function percentOf(share: number): string {
  if (share > 0 && share < 0.01) return "<1%";
  return share > 0.99 && share < 1 ? ">99%" : `${Math.round(share * 100)}%`;
}
