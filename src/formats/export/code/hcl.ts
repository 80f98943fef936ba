import { oneLine } from "../../../core/wording.ts";
import type { Spelling } from "./identifiers.ts";

/** An expression, written as it stands. Plain strings are always quoted and escaped. */
export class Code {
  readonly text: string;
  constructor(text: string) {
    this.text = text;
  }
}

export class HclBlock {
  readonly heading: string;
  readonly body: Body;
  readonly blocks: readonly HclBlock[];
  readonly comment: string;
  constructor(heading: string, body: Body, blocks: readonly HclBlock[] = [], comment = "") {
    this.heading = heading;
    this.body = body;
    this.blocks = blocks;
    this.comment = comment;
  }
}

type Value = string | number | boolean | Code | readonly Value[] | Body;

/** Attributes that are undefined are omitted. */
export interface Body {
  readonly [name: string]: Value | undefined;
}

export const code = (text: string): Code => new Code(text);

export function resource(
  type: string,
  id: string,
  body: Body,
  comment = "",
  blocks: readonly HclBlock[] = [],
): HclBlock {
  return new HclBlock(`resource "${type}" "${id}"`, body, blocks, comment);
}

export function variable(name: string, description: string, fallback?: string | Code): HclBlock {
  return new HclBlock(`variable "${name}"`, {
    description,
    type: code("string"),
    default: fallback || undefined,
  });
}

export const HCL_SPELLING: Spelling = {
  plain: /^[a-z_][\w-]*$/i,
  spell: (name) => name,
  join: (...parts) => parts.join("_"),
};

const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\\\",
  '"': '\\"',
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};
const unicodeEscape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

export function quote(text: string): string {
  const escaped = text.replace(
    /[\\"\p{Cc}]/gu,
    (character) => ESCAPES[character] ?? unicodeEscape(character),
  );
  // Doubling is ambiguous after another sign, so those are spelled by number.
  return `"${escaped.replace(/([$%]*)([$%])\{/g, (_, run: string, sign: string) => `${run.replace(/./g, unicodeEscape)}${sign}${sign}{`)}"`;
}

const isList = (value: Value): value is readonly Value[] => Array.isArray(value);
const isBody = (value: Value): value is Body =>
  typeof value === "object" && !(value instanceof Code) && !isList(value);

/** A key that could be taken for something else is quoted. */
export const keyText = (key: string): string =>
  /^(?!(for|null|true|false)$)[a-z_][\w-]*$/i.test(key) ? key : quote(key);

const takesLines = (value: Value) => isBody(value) || (isList(value) && value.some(isBody));

export function valueText(value: Value, indent = ""): string {
  if (value instanceof Code) return value.text;
  if (isBody(value) && Object.keys(value).length === 0) return "{}";
  if (isList(value) && takesLines(value))
    return `[\n${value.map((item) => `${indent}  ${valueText(item, `${indent}  `)},\n`).join("")}${indent}]`;
  if (isList(value)) return `[${value.map((item) => valueText(item, indent)).join(", ")}]`;
  if (isBody(value)) return `{\n${bodyText(value, [], `${indent}  `)}\n${indent}}`;
  return typeof value === "string" ? quote(value) : String(value);
}

/** Laid out as `terraform fmt` would: simple attributes aligned, then maps and blocks, each after an empty line. */
function bodyText(body: Body, blocks: readonly HclBlock[], indent: string): string {
  const attributes = Object.entries(body).flatMap(([name, value]) =>
    value === undefined ? [] : [{ name: keyText(name), value }],
  );
  const simple = attributes.filter(({ value }) => !takesLines(value));
  const width = simple.reduce((most, { name }) => Math.max(most, name.length), 0);
  return [
    simple
      .map(({ name, value }) => `${indent}${name.padEnd(width)} = ${valueText(value, indent)}`)
      .join("\n"),
    ...attributes
      .filter(({ value }) => takesLines(value))
      .map(({ name, value }) => `${indent}${name} = ${valueText(value, indent)}`),
    ...blocks.map((block) => blockText(block, indent)),
  ]
    .filter(Boolean)
    .join("\n\n");
}

export const attributesText = (body: Body): string => bodyText(body, [], "");

export function blockText({ heading, body, blocks, comment }: HclBlock, indent = ""): string {
  const inside = bodyText(body, blocks, `${indent}  `);
  return `${oneLine(comment) && `${indent}# ${oneLine(comment)}\n`}${indent}${heading} {${inside && `\n${inside}\n${indent}`}}`;
}

/** What a resource must leave as it is. */
export function lifecycle(ignored: readonly string[], isProtected = false): HclBlock[] {
  if (ignored.length === 0 && !isProtected) return [];
  const ignore_changes = ignored.length > 0 ? [...new Set(ignored)].map(code) : undefined;
  return [new HclBlock("lifecycle", { prevent_destroy: isProtected || undefined, ignore_changes })];
}

export function importBlock(address: string, id: string | Code): HclBlock {
  return new HclBlock("import", { to: code(address), id });
}

export function dataSource(type: string, id: string, body: Body): HclBlock {
  return new HclBlock(`data "${type}" "${id}"`, body);
}
