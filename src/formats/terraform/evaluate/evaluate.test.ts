import { describe, expect, it } from "vitest";
import { valueOf } from "../../../../test/support/terraform.ts";
import { parseBody } from "../hcl/parse.ts";

// The values are those of `terraform console`. test/cloud/console.test.ts compares many more.

describe("an expression", () => {
  it.each<[string, unknown]>([
    ["1 + 2 * 3 - 4 - 1", 2],
    ["true ? 1 : false ? 2 : 3", 1],
    ["false ? 1 : false ? 2 : 3", 3],
    ["1e3", 1000],
    ['"a ${1 + 1} $${b} %%{c} \\u00e9"', "a 2 ${b} %{c} é"],
    ['"${[1]}"', [1]],
    ['"%{ for x in [1, 2] }${x},%{ endfor }"', "1,2,"],
    ["<<-END\n    a\n      ${1}\n    END\n", "a\n  1\n"],
    ['{\n a = true\n ("b") = 2\n}', { a: true, b: 2 }],
    ['[for k, v in { b = 1, a = 2 } : "${k}${v}"]', ["a2", "b1"]],
    ['[for v in toset(["b", "10", "9", "b"]) : v]', ["10", "9", "b"]],
    ['{ for v in ["ab", "ac", "b"] : substr(v, 0, 1) => v... }', { a: ["ab", "ac"], b: ["b"] }],
    ["[{ a = [1, 2] }, { a = [3] }][*].a[0]", [1, 3]],
    ["[{ a = [1, 2] }, { a = [3] }].*.a[0]", [1, 2]],
    ['element(["a", "b"], 3)', "b"],
    ['1 == "1"', false],
    ["[][0] && false", false],
    ['cidrsubnet("10.1.2.0/24", 4, 15)', "10.1.2.240/28"],
    [
      'cidrsubnets("10.1.0.0/16", 4, 4, 8, 4)',
      ["10.1.0.0/20", "10.1.16.0/20", "10.1.32.0/24", "10.1.48.0/20"],
    ],
    ['format("%s-%02d", "a", 7)', "a-07"],
    ['try({ a = 1 }.b, "none")', "none"],
    ['cidrsubnet("10.0.0.0/16", 4, 16)', "(error)"],
    ['{ for v in ["a", "a"] : v => 1 }', "(error)"],
    ["[1][1]", "(error)"],
  ])("%s is %j", (expression, expected) => expect(valueOf(expression)).toEqual(expected));

  it.each([
    "x + 1",
    '"a${x}"',
    "x ? 1 : 1",
    "try(x.y, 1)",
    'try(file("a"), 1)',
    "can(x)",
    "length(x)",
    "length(try([x.y], []))",
    "coalesce(x, 1)",
    "[for v in [1] : v if x]",
    'lookup(x, "a", 1)',
    "merge({ a = 1 }, x).a",
    "length(flatten([x]))",
    "length(toset([x, y]))",
    "pow(2, 64) + 1",
  ])("%s is unknown", (expression) => expect(valueOf(expression)).toBe("(unknown)"));

  it.each<[string, unknown]>([
    ["length([x, y])", 2],
    ["{ a = 1, b = x }.a", 1],
    ["true ? 1 : x", 1],
    ["x && false", false],
    ["merge(x, { a = 1 }).a", 1],
  ])("%s does not depend on what is unknown", (expression, expected) =>
    expect(valueOf(expression)).toEqual(expected),
  );
});

it.each([
  ['a = "b\n', 1, "not closed"],
  ["a = 1\nb = [1 2]", 2, "Expected “]”"],
  ["a {\n b = 1\n", 3, "the end of the file"],
  ["a = 1\n\na = 2", 3, "set twice"],
  ["a = 1 b = 2", 1, "a line break"],
  [`a = ${"[".repeat(500)}`, 1, "nested"],
])("%j is a syntax error at line %i", (text, line, message) => {
  expect(() => parseBody(text)).toThrow(
    expect.objectContaining({ line, message: expect.stringContaining(message) }),
  );
});
