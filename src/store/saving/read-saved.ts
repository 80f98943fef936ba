import * as v from "valibot";
import { readJsonDocuments } from "../../formats/json.ts";

/** Nothing, if the text is missing, damaged or of another shape. */
export function readSaved<T>(schema: v.GenericSchema<unknown, T>, text: string | undefined): T | undefined {
  const documents = readJsonDocuments(text ?? "");
  const parsed = v.safeParse(schema, documents.ok ? documents.value[0] : undefined);
  return parsed.success ? parsed.output : undefined;
}
