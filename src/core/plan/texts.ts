import { NO_TEXTS, type Texts } from "./plan.ts";

/** Safe for any name, even one that every object has, such as `constructor`. */
export function textOf(texts: Texts, name: string): string {
  return (Object.hasOwn(texts, name) && texts[name]) || "";
}

export function isEmpty(texts: Texts): boolean {
  return texts === NO_TEXTS || Object.keys(texts).length === 0;
}

/** An empty value takes its name out. */
export function withTexts(texts: Texts, change: Texts): Texts {
  const entries = Object.entries({ ...texts, ...change }).filter(([, value]) => value !== "");
  return entries.length > 0 ? Object.fromEntries(entries) : NO_TEXTS;
}
