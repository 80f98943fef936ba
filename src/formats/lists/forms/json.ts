import { readLiterals } from "../../literals.ts";
import type { ListForm } from "../list-form.ts";
import { walkData } from "../walk-data.ts";

/** Any JSON but a provider's feed: also several documents in a row, and JSON with comments. */
export const JSON_DATA: ListForm = {
  label: "JSON",
  recognises: ({ json }) => json !== undefined,
  read({ text, json }, sink) {
    if (!json || json.ok) return json && walkData(json.value, text, sink);
    const loose =
      json.error.code === "bad-json" && /^\s*[[{]\s*(["[{#]|\/[/*])/.test(text)
        ? readLiterals(text)
        : undefined;
    if (loose) return walkData([loose], text, sink);
    // Something else in brackets may be a plain list; but a feed or a list that was cut short must not pass.
    const isJson =
      json.error.code !== "bad-json" ||
      /^\s*(\[\s*)?\{\s*"/.test(text) ||
      (/^\s*\[\s*"/.test(text) && !text.includes("]"));
    return isJson ? json : undefined;
  },
};
