/** Two zones that cannot be one: `a` may be `eu-west-1a`, and nothing says which letter `1` or `euw1-az1` is. */
export function zonesDiffer(first: string, second: string): boolean {
  const [a = "", b = ""] = [first, second].map((zone) => zone.trim().toLowerCase());
  return !a.endsWith(b) && !b.endsWith(a) && /\d$/.test(a) === /\d$/.test(b);
}

/** Two regions that cannot be one: `West Europe` is `westeurope`, and people write a zone where its region is asked. */
export function regionsDiffer(first: string, second: string): boolean {
  const [a = "", b = ""] = [first, second].map((region) =>
    region.toLowerCase().replace(/\s|(?<=\d)-?[a-z]$/g, ""),
  );
  return a !== "" && b !== "" && a !== b;
}
