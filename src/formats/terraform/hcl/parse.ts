import { IDENTIFIER, Scanner } from "./scanner.ts";
import {
  literal,
  SPLAT_ITEM,
  type Attribute,
  type Block,
  type Body,
  type Expression,
  type ForExpression,
} from "./syntax.ts";
import { heredoc, quotedTemplate } from "./templates.ts";

// HCL's native syntax, by its specification. docs/terraform.md says why no published grammar is used.

const PRECEDENCE: Readonly<Record<string, number>> = {
  "||": 1,
  "&&": 2,
  "==": 3,
  "!=": 3,
  "<": 4,
  "<=": 4,
  ">": 4,
  ">=": 4,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "%": 6,
};
const OPERATOR = /\|\||&&|[=!<>]=|[<>+*/%-]/y;
const NUMBER = /\d+(?:\.\d+)?(?:e[+-]?\d+)?/iy;
const FOR = /for\s+(?=[\p{ID_Start}_])/uy;
const ASSIGNS = /=(?!=)|:/y;
const FUNCTION_NAME = /[\p{ID_Start}_][\p{ID_Continue}-]*(?:::[\w-]+)*(?=[ \t]*\()/uy;
const CONSTANTS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);
/** Text in single quotes, or an address in none. */
const LOOSE_TEXT = /'[^'\n]*'|\d+\.\d+\.[\w./*-]+|[\da-f]*:[\da-f]*:[\da-f:./]*/iy;

class Parser {
  readonly #scanner: Scanner;
  readonly #isLoose: boolean;
  readonly #inner = { expression: () => this.expression(), loop: () => this.#loop() };

  constructor(text: string, isLoose: boolean) {
    this.#scanner = new Scanner(text);
    this.#isLoose = isLoose;
  }

  expression(): Expression {
    const scanner = this.#scanner;
    scanner.peek(true);
    const start = scanner.at;
    const read = scanner.nested((): Expression => {
      const condition = this.#operation(1);
      if (!scanner.take("?")) return condition;
      const yes = this.expression();
      scanner.expect(":");
      return { kind: "conditional", condition, yes, no: this.expression() };
    });
    return { ...read, span: [start, scanner.at] };
  }

  #operation(lowest: number): Expression {
    const scanner = this.#scanner;
    let left = this.#operand();
    for (;;) {
      const operator = scanner.take(OPERATOR) ?? "";
      const precedence = PRECEDENCE[operator] ?? 0;
      if (precedence < lowest) {
        scanner.at -= operator.length;
        return left;
      }
      left = { kind: "binary", operator, left, right: this.#operation(precedence + 1) };
    }
  }

  #operand(): Expression {
    const scanner = this.#scanner;
    const operator = scanner.take(/[!-]/y);
    return operator
      ? { kind: "unary", operator, of: scanner.nested(() => this.#operand()) }
      : this.#traversal(this.#term());
  }

  /** The `.*` splat takes only the attributes that follow it, and the `[*]` splat takes everything. */
  #traversal(start: Expression, isAttributesOnly = false): Expression {
    const scanner = this.#scanner;
    const each = (only: boolean) =>
      scanner.nested(() => this.#traversal({ kind: "name", name: SPLAT_ITEM }, only));
    let of = start;
    for (let next = scanner.peek(); next === "." || next === "["; next = scanner.peek()) {
      if (scanner.takeHere(/\.(?![.*])/y)) {
        const digits = scanner.take(/\d+/y);
        of = {
          kind: "index",
          of,
          key: literal(digits ? Number(digits) : scanner.expect(IDENTIFIER, "a name")),
        };
      } else if (isAttributesOnly) break;
      else if (scanner.takeHere(".*")) of = { kind: "splat", of, each: each(true) };
      else if (scanner.takeHere(/\[\s*\*\s*\]/y)) of = { kind: "splat", of, each: each(false) };
      else if (scanner.takeHere("["))
        of = { kind: "index", of, key: this.#enclosed("]", () => this.expression()) };
      else break;
    }
    return of;
  }

  #enclosed<T>(closer: string, read: () => T): T {
    return this.#scanner.nested(() => {
      const value = read();
      this.#scanner.expect(closer);
      return value;
    }, true);
  }

  #term(): Expression {
    const scanner = this.#scanner;
    const loose = this.#isLoose ? scanner.take(LOOSE_TEXT) : undefined;
    if (loose) return literal(loose.replace(/^'|'$/g, ""));
    if (scanner.take('"')) return quotedTemplate(scanner, this.#inner);
    if (scanner.takeHere("<<")) return heredoc(scanner, this.#inner);
    if (scanner.takeHere("(")) return { kind: "group", of: this.#enclosed(")", () => this.expression()) };
    if (scanner.takeHere("["))
      return this.#enclosed("]", () =>
        scanner.take(FOR) ? this.#for(false) : { kind: "tuple", items: this.#items("]") },
      );
    if (scanner.takeHere("{"))
      return this.#enclosed("}", () => (scanner.take(FOR) ? this.#for(true) : this.#object()));
    const number = scanner.takeHere(NUMBER);
    if (number) return literal(Number(number));
    const called = scanner.takeHere(FUNCTION_NAME);
    if (called) {
      scanner.expect("(");
      return this.#enclosed(")", () => {
        const args = this.#items(")");
        return { kind: "call", name: called, args, expands: scanner.take(/\.\.\.,?/y) !== undefined };
      });
    }
    const name = scanner.expect(IDENTIFIER, "a value");
    const constant = CONSTANTS.get(name);
    return constant === undefined ? { kind: "name", name } : literal(constant);
  }

  #items(closer: string): Expression[] {
    const scanner = this.#scanner;
    const items: Expression[] = [];
    while (scanner.peek() !== closer) {
      // Bicep separates items by line breaks.
      items.push(this.#isLoose ? scanner.nested(() => this.expression(), false) : this.expression());
      if (!scanner.take(",") && !this.#isLoose) break;
    }
    return items;
  }

  #object(): Expression {
    const scanner = this.#scanner;
    const entries: (readonly [Expression, Expression])[] = [];
    while (scanner.peek() !== "}") {
      scanner.nested(() => {
        const key = this.expression();
        if (!this.#isLoose || scanner.peek() !== "{") scanner.expect(ASSIGNS, "“=”");
        entries.push([key.kind === "name" ? literal(key.name) : key, this.expression()]);
        if (!this.#isLoose && !",\n}".includes(scanner.peek() ?? "}"))
          scanner.unexpected("a comma or a line break");
      }, false);
      scanner.take(",");
    }
    return { kind: "object", entries };
  }

  #loop(): Pick<ForExpression, "keyName" | "valueName" | "of"> {
    const scanner = this.#scanner;
    const first = scanner.expect(IDENTIFIER, "a name");
    const second = scanner.take(",") && scanner.expect(IDENTIFIER, "a name");
    scanner.expect(/in\b/y, "“in”");
    return { keyName: second && first, valueName: second ?? first, of: this.expression() };
  }

  #for(makesObject: boolean): Expression {
    const scanner = this.#scanner;
    const loop = this.#loop();
    scanner.expect(":");
    const key = makesObject ? this.expression() : undefined;
    if (key) scanner.expect("=>");
    const value = this.expression();
    const groups = scanner.take("...") !== undefined;
    return {
      kind: "for",
      ...loop,
      key,
      value,
      groups,
      condition: scanner.take(/if\b/y) ? this.expression() : undefined,
    };
  }

  #label(): string | undefined {
    return this.#scanner.take(IDENTIFIER) ?? this.#scanner.take(/"[^"\n]*"|'[^'\n]*'/y)?.slice(1, -1);
  }

  body(closer?: string): Body {
    const scanner = this.#scanner;
    const attributes: Attribute[] = [];
    const blocks: Block[] = [];
    const names = new Set<string>();
    for (let start = scanner.at; scanner.peek(true) !== closer; start = scanner.at) {
      const { line } = scanner;
      const preamble = scanner.text.slice(start, scanner.at);
      const name =
        this.#label() ?? scanner.unexpected(closer ? "an argument or “}”" : "an argument or a block");
      if (scanner.take(ASSIGNS)) {
        if (names.has(name) && !this.#isLoose) scanner.fail(`“${name}” is set twice.`);
        names.add(name);
        attributes.push({ name, value: this.expression(), line });
      } else {
        const labels: string[] = [];
        while (!scanner.take("{")) labels.push(this.#label() ?? scanner.unexpected("“=” or “{”"));
        blocks.push({ type: name, labels, line, preamble, ...scanner.nested(() => this.body("}")) });
        scanner.expect("}");
      }
      if (!scanner.take(",") && !"\n}".includes(scanner.peek() ?? "}")) scanner.unexpected("a line break");
    }
    return { attributes, blocks };
  }

  whole(): Expression {
    const expression = this.#scanner.nested(() => this.expression(), true);
    this.#scanner.take(/\s*;/y);
    return this.#scanner.peek(true) === undefined ? expression : this.#scanner.unexpected("the end");
  }
}

/**
 * Both throw HclSyntaxError. `isLoose` also takes HCL's relatives, which hold only data: JSON with comments, and Bicep's
 * parameter files.
 */
export const parseBody = (text: string, isLoose = false): Body => new Parser(text, isLoose).body();
export const parseExpression = (text: string, isLoose = false): Expression =>
  new Parser(text, isLoose).whole();
