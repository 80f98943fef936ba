import type { Span } from "../../../core/result.ts";

export interface ForExpression {
  readonly kind: "for";
  readonly keyName?: string;
  readonly valueName: string;
  readonly of: Expression;
  /** With a key it makes an object, and otherwise a tuple. */
  readonly key?: Expression;
  readonly value: Expression;
  readonly condition?: Expression;
  /** The values of one key are gathered in a list. */
  readonly groups?: boolean;
}

/** In the `each` of a splat, the name of the current item. No identifier is spelled so. */
export const SPLAT_ITEM = "*";

/** `a.b` is an index by the text "b". A template's directives are conditionals and `for` expressions. */
export type Expression = { readonly span?: Span } & (
  | { readonly kind: "literal"; readonly value: string | number | boolean | null }
  | { readonly kind: "template"; readonly parts: readonly Expression[] }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "group"; readonly of: Expression }
  | { readonly kind: "tuple"; readonly items: readonly Expression[] }
  | { readonly kind: "object"; readonly entries: readonly (readonly [key: Expression, value: Expression])[] }
  | { readonly kind: "index"; readonly of: Expression; readonly key: Expression }
  | { readonly kind: "splat"; readonly of: Expression; readonly each: Expression }
  | {
      readonly kind: "call";
      readonly name: string;
      readonly args: readonly Expression[];
      readonly expands?: boolean;
    }
  | { readonly kind: "unary"; readonly operator: string; readonly of: Expression }
  | {
      readonly kind: "binary";
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: "conditional";
      readonly condition: Expression;
      readonly yes: Expression;
      readonly no: Expression;
    }
  | ForExpression
);

export interface Attribute {
  readonly name: string;
  readonly value: Expression;
  readonly line: number;
}

export interface Body {
  readonly attributes: readonly Attribute[];
  readonly blocks: readonly Block[];
}

export interface Block extends Body {
  readonly type: string;
  readonly labels: readonly string[];
  readonly line: number;
  /** The comments and blank lines before it. */
  readonly preamble: string;
}

export const literal = (value: string | number | boolean | null): Expression => ({ kind: "literal", value });

export function attributeOf({ attributes }: Body, name: string): Attribute | undefined {
  return attributes.find((attribute) => attribute.name === name);
}

/** A reference as Terraform writes it, such as `aws_subnet.web["a"]`. Empty for any other expression. */
export function referenceText(expression: Expression | undefined): string {
  if (expression?.kind === "name") return expression.name;
  if (expression?.kind === "literal") return String(expression.value);
  if (expression?.kind !== "index" || expression.key.kind !== "literal") return "";
  const { value, span } = expression.key;
  // Only a key in brackets was parsed as an expression, and so has a span.
  return referenceText(expression.of) + (span ? `[${JSON.stringify(value)}]` : `.${value}`);
}
