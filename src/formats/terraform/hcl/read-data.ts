import { groupBy } from "../../../core/arrays.ts";
import { holdsAddress } from "../../input/address-words.ts";
import { parseBody, parseExpression } from "./parse.ts";
import { HclSyntaxError } from "./scanner.ts";
import type { Body, Expression } from "./syntax.ts";

/** A key that repeats holds a list. */
function objectOf(entries: readonly (readonly [string, unknown])[]): Record<string, unknown> {
  return Object.fromEntries(
    Array.from(
      groupBy(entries, ([key]) => key),
      ([key, own]) => [key, own.length === 1 ? own[0]?.[1] : own.map(([, value]) => value)],
    ),
  );
}

function dataOf(expression: Expression, text: string): unknown {
  const inner = (item: Expression) => dataOf(item, text);
  if (expression.kind === "literal") return String(expression.value);
  if (expression.kind === "tuple") return expression.items.map(inner);
  if (expression.kind === "object")
    return objectOf(expression.entries.map(([key, value]) => [String(inner(key)), inner(value)]));
  const [only] =
    expression.kind === "call" && /^to(set|list|map)$/.test(expression.name) ? expression.args : [];
  if (only) return inner(only);
  const source = text.slice(...(expression.span ?? [0, 0])).trim();
  if (/^".*"$/s.test(source)) return source.slice(1, -1);
  return holdsAddress(source) || /^-?\w+$/.test(source) ? source : `\${${source}}`;
}

/** A block's labels are keys, one inside another. */
function bodyData({ attributes, blocks }: Body, text: string): Record<string, unknown> {
  return objectOf([
    ...attributes.map(({ name, value }) => [name, dataOf(value, text)] as const),
    ...blocks.map((block) => {
      const labelled = block.labels.reduceRight(
        (inner, label) => ({ [label]: inner }),
        bodyData(block, text),
      );
      return [block.type, labelled] as const;
    }),
  ]);
}

/**
 * HCL or loose JSON as plain data, with every value as text. Nothing is evaluated: an expression stays as `${source}`.
 * Undefined if the text is neither, or is cut short.
 */
export function readData(text: string): unknown {
  try {
    const isValue = /^(?:\s|(?:#|\/\/).*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*[[{]/.test(text.slice(0, 20_000));
    const data = isValue ? dataOf(parseExpression(text, true), text) : bodyData(parseBody(text, true), text);
    return typeof data === "string" ? undefined : data;
  } catch (error) {
    if (error instanceof HclSyntaxError) return undefined;
    throw error;
  }
}
