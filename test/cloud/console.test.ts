import fc from "fast-check";
import { expect, it } from "vitest";
import { itemAt } from "../../src/core/arrays.ts";
import { valueOf } from "../support/terraform.ts";
import { missing, newDirectory } from "./tools.ts";

type Kind = "number" | "text" | "bool" | "cidr" | "texts" | "numbers" | "map";

/** `@` and a letter stand for an expression of the kind that has that letter. */
const LETTERS: Record<string, Kind> = {
  N: "number",
  T: "text",
  B: "bool",
  C: "cidr",
  L: "texts",
  K: "numbers",
  M: "map",
};

const LEAVES: Record<Kind, string[]> = {
  number: ["0", "1", "2", "3", "4", "8", "10", "-1", "1e1"],
  text: ['"a"', '"b"', '""', '"web-a"', '"a,b,c"', '" x y "', '"12"', '"é$${x}"', '"eu-west-1a"'],
  bool: ["true", "false"],
  cidr: ['"10.0.0.0/16"', '"172.16.4.0/22"', '"10.1.2.3/8"', '"fd00:1::/48"', '"192.168.0.0/28"'],
  texts: ['["b", "a", "b"]', '["x"]', '["10", "9", ""]', '["c", "a", "b", "d"]'],
  numbers: ["[3, 1, 2]", "[10, 9]", "[0]"],
  map: ['{ b = "1", a = "2" }', '{ "web-a" = "x" }', '{ a = "z", c = "" }'],
};

// prettier-ignore
const RULES: Record<Kind, string[]> = {
  number: [
    "@N + @N", "@N - @N * @N", "(@N - @N) * @N", "@N - @N - @N", "@N % 3", "floor(@N / 2)", "ceil(@N / 4)", "-(@N)", "abs(@N)",
    "length(@L)", "length(@T)", "length(@M)", "max(@N, @N)", "min(@K...)", "sum(@K)", "pow(2, @N % 5)", "index(@L, @T)",
    "(@B ? @N : @N)", "(@B ? @N : @B ? @N : @N)", "element(@K, abs(@N))", "tonumber(@T)", "parseint(@T, 16)", "signum(@N)", "try(@K[@N], @N)",
    "ceil(log(1 + abs(@N), 2))",
  ],
  text: [
    '"${@T}-${@N}"', '"x ${~ @T ~} y"', '"%{ if @B }${@T}%{ else }n%{ endif }"', '"%{ for i, v in @L }${i}=${v};%{ endfor }"',
    "upper(@T)", "lower(@T)", "title(@T)", "trimspace(@T)", "trimprefix(@T, @T)", "trimsuffix(@T, @T)", "trim(@T, @T)", "join(@T, @L)",
    "substr(@T, @N, @N)", "replace(@T, @T, @T)", 'replace(@T, "/[a-c]+/", @T)', 'format("%s-%02d", @T, @N)', 'format("%5s|%-4v|%x", @T, @T, @N)',
    "element(@L, abs(@N))", "@L[@N]", "lookup(@M, @T, @T)", "@M[@T]", "try(@M.a, @T)", "coalesce(@T, @T)", "tostring(@N)", "(@B ? @T : @T)",
    "cidrhost(@C, @N)", "@C", 'regex("[a-z]+", @T)',
  ],
  bool: [
    "@N < @N", "(@N + @N >= @N)", "(@T == @T)", "(@N != @N)", "(@B && @B || @B)", "(@B || @B && @B)", "!(@B)", "(@N < @N == @B)", "contains(@L, @T)",
    "can(@L[@N])", "anytrue([@B, @B])", "alltrue([for n in @K : n > @N])", "startswith(@T, @T)", "endswith(@T, @T)", "strcontains(@T, @T)",
  ],
  cidr: ["cidrsubnet(@C, @N, @N)", "cidrsubnet(@C, 4, @N)", "cidrsubnets(@C, 2, 4, 3)[@N]", "element(cidrsubnets(@C, @K...), abs(@N))"],
  texts: [
    "[@T, @T]", "concat(@L, @L)", "distinct(@L)", "sort(@L)", "reverse(@L)", "compact(@L)", "slice(@L, @N, @N)", "slice(@L, 0, 1)", "split(@T, @T)",
    "keys(@M)", "values(@M)", "flatten([@L, [@L], @T])", "tolist(toset(@L))", "[for v in toset(@L) : v]", '[for i, v in @L : "${v}${i}" if @B]',
    '[for k, v in @M : "${k}${v}"]', 'formatlist("%s.%s", @L, @T)', "[for p in setproduct(@L, @L) : join(@T, p)]", "[for v in @L : { x = v }][*].x",
    "tolist(setsubtract(@L, @L))", "tolist(setunion(@L, @L))", "tolist(setintersection(@L, @L))", "coalescelist(@L, @L)", "chunklist(@L, 2)[0]",
    "[for o in toset([for v in @L : { n = v, k = length(v) }]) : o.n]", 'regexall("[a-z]", @T)',
  ],
  numbers: ["[@N, @N]", "range(@N)", "range(@N, @N)", "range(@N, @N, 2)", "[for n in toset(@K) : n * @N]", "[for v in @L : length(v)]"],
  map: [
    "merge(@M, @M)", "{ (@T) = @T, k = @T }", "zipmap(@L, @L)", "{ for v in @L : v => @T }", "{ for k, v in @M : upper(k) => v if @B }",
    "{ for k, v in { for v in @L : substr(v, 0, 1) => v... } : k => join(@T, v) }",
  ],
};

function expressionOf(kind: Kind, depth: number, next: () => number): string {
  const choices = depth === 0 || next() % 4 === 0 ? LEAVES[kind] : RULES[kind];
  return itemAt(choices, next() % choices.length).replace(/@([A-Z])/g, (_, letter: string) =>
    expressionOf(LETTERS[letter] ?? kind, depth - 1, next),
  );
}

const reason = missing(["terraform"]);

it.skipIf(reason)(`evaluates as terraform console does ${reason}`, async () => {
  const numbers = fc.sample(fc.noBias(fc.nat()), 200_000);
  const kinds = Object.values(LETTERS);
  const expressions = Array.from({ length: 5000 }, (_, index) =>
    expressionOf(itemAt(kinds, index % kinds.length), 3, () => numbers.pop() ?? 0),
  );
  const directory = newDirectory();
  directory.write(
    "main.tf",
    `locals {\n  all = [\n${expressions.map((text) => `try(${text}, "(error)"),\n`).join("")}]\n}\n`,
  );
  const { stdout } = await directory.run("echo 'base64encode(jsonencode(local.all))' | terraform console");
  const theirs: unknown[] = JSON.parse(Buffer.from(JSON.parse(stdout), "base64").toString(), (_, value) =>
    value === 0 ? 0 : value,
  );
  const results = expressions.map((text, index) => ({ text, ours: valueOf(text), theirs: theirs[index] }));
  // Whether an error counts on the side of && or || that is not needed differs between versions of Terraform.
  const isMoot = ({ text, theirs: own }: (typeof results)[number]) =>
    own === "(error)" && /&&|\|\|/.test(text);
  const compared = results.filter(
    (result) => !JSON.stringify(result.ours).includes("(unknown)") && !isMoot(result),
  );
  const values = compared.filter((result) => result.theirs !== "(error)");
  console.log(
    `${results.length} expressions: ${values.length} values, ${compared.length - values.length} errors, ${results.length - compared.length} not compared`,
  );
  expect(values.length).toBeGreaterThan(results.length / 2);
  for (const result of compared) expect.soft(result.ours, result.text).toEqual(result.theirs);
});
