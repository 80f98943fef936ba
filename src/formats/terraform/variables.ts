import { NO_NAMES, evaluate } from "./evaluate/evaluate.ts";
import { invalid, isObject, valueOfData, type Value } from "./evaluate/values.ts";
import { readJsonDocuments } from "../json.ts";
import type { TerraformFile } from "./files.ts";
import { textOfFile } from "./folders.ts";
import { parseBody, parseExpression } from "./hcl/parse.ts";
import { HclSyntaxError } from "./hcl/scanner.ts";
import { referenceText, type Expression } from "./hcl/syntax.ts";

/** Variables by name, each evaluated when it is needed, for the type that it is declared with. */
export type Variables = ReadonlyMap<string, (type?: Expression) => Value>;

/** Throws HclSyntaxError. */
export function variablesIn(file: TerraformFile): Variables {
  const text = textOfFile(file);
  if (!file.path.endsWith(".json") && !/^\s*\{/.test(text))
    return new Map(
      parseBody(text).attributes.map(({ name, value }) => [name, () => evaluate(value, NO_NAMES)]),
    );
  const documents = readJsonDocuments(text);
  const values = documents.ok ? valueOfData(documents.value[0]) : null;
  if (!isObject(values))
    throw new HclSyntaxError(documents.ok ? "This JSON is not an object." : documents.error.message, 1);
  return new Map(Array.from(values, ([name, value]) => [name, () => value]));
}

/** As `-var` takes it: plain text, unless the variable is a list, a map or an object. */
export function typedVariable(text: string, type: Expression | undefined): Value {
  const isPlain =
    ["string", "number", "bool"].includes(referenceText(type)) ||
    (type?.kind !== "call" && !/^\s*["[{]/.test(text));
  try {
    return isPlain ? text : evaluate(parseExpression(text), NO_NAMES);
  } catch (error) {
    if (error instanceof HclSyntaxError)
      return invalid('the value given is not a list or a map, such as ["a", "b"]');
    throw error;
  }
}

/** The files that Terraform reads without being told to, in its order. */
export function automaticVarFiles(files: readonly TerraformFile[]): TerraformFile[] {
  return [
    ...files.filter(({ path }) => /(^|\/)terraform\.tfvars(\.json)?$/.test(path)),
    ...files.filter(({ path }) => /\.auto\.tfvars(\.json)?$/.test(path)),
  ];
}
