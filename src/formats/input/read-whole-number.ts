import { fail, ok, type Result } from "../../core/result.ts";

/** A whole number of any size. Commas, underscores and spaces may group its digits. */
export function readWholeNumber(text: string, what: string): Result<bigint> {
  const digits = text.trim().replace(/(?<=\d)[,_ ](?=\d{3}(?!\d))/g, "");
  return /^\d{1,60}$/.test(digits)
    ? ok(BigInt(digits))
    : fail("not-a-number", `${what} must be a whole number.`);
}
