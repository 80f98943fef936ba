import { excerpt } from "../../../core/wording.ts";
import { SPLAT_ITEM, type Expression, type ForExpression } from "../hcl/syntax.ts";
import { spend } from "../limits.ts";
import { callFunction } from "./functions.ts";
import {
  areEqual,
  asBoolean,
  asItems,
  asNumber,
  asText,
  entriesOf,
  EvaluationError,
  invalid,
  isList,
  isObject,
  isSequence,
  lookUp,
  NeedsUnknown,
  orUnknown,
  Unknown,
  unsupported,
  type Value,
} from "./values.ts";

/** Gives the value of a name, such as `var` or `each`. */
export type Scope = (name: string) => Value;

export function withName(outer: Scope, name: string | undefined, value: Value): Scope {
  return (wanted) => (wanted === name ? value : outer(wanted));
}

const ON_NUMBERS: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

function operate(operator: string, left: Value, right: Value): Value {
  if (operator === "==" || operator === "!=") return areEqual(left, right) === (operator === "==");
  const result = ON_NUMBERS[operator]?.(asNumber(left), asNumber(right)) ?? null;
  const isExact = typeof result !== "number" || Math.abs(result) <= Number.MAX_SAFE_INTEGER;
  return isExact ? result : unsupported("a number of over 53 bits");
}

/** A side that has the `settling` value gives the result, even if the other is unknown or fails. */
function logical(settling: boolean, sides: readonly Expression[], scope: Scope): boolean {
  let fault: Error | undefined;
  for (const side of sides) {
    try {
      if (asBoolean(evaluate(side, scope)) === settling) return settling;
    } catch (error) {
      if (!(error instanceof EvaluationError || error instanceof NeedsUnknown)) throw error;
      if (!(fault instanceof NeedsUnknown)) fault = error;
    }
  }
  if (fault) throw fault;
  return !settling;
}

function evaluateFor(
  { keyName, valueName, of, key, value, condition, groups }: ForExpression,
  outer: Scope,
): Value {
  const scopes = entriesOf(evaluate(of, outer))
    .map(([index, item]) => withName(withName(outer, keyName, index), valueName, item))
    .filter((scope) => !condition || asBoolean(evaluate(condition, scope)));
  if (!key) return scopes.map((scope) => evaluate(value, scope));
  const gathered = new Map<string, Value[]>();
  for (const scope of scopes) {
    const name = asText(evaluate(key, scope));
    const own = gathered.get(name) ?? [];
    if (own.length > 0 && !groups) invalid(`the key “${excerpt(name)}” is given twice`);
    own.push(evaluate(value, scope));
    gathered.set(name, own);
  }
  return new Map(Array.from(gathered, ([name, own]) => [name, groups ? own : (own[0] ?? null)]));
}

function unknownIn(value: Value): Unknown | undefined {
  if (value instanceof Unknown) return value.origin.identifies ? undefined : value;
  if (!isSequence(value) && !isObject(value)) return undefined;
  for (const [, item] of entriesOf(value)) {
    const found = unknownIn(item);
    if (found) return found;
  }
  return undefined;
}

const isReference = (expression: Expression): boolean =>
  expression.kind === "name" || (expression.kind === "index" && isReference(expression.of));

/** Undefined where Terraform would fail. What is computed from an unknown value may yet fail, so is unknown as a whole. */
function attempt(expression: Expression, scope: Scope): Value | undefined {
  try {
    const value = evaluate(expression, scope);
    return isReference(expression) ? value : (unknownIn(value) ?? value);
  } catch (error) {
    if (error instanceof EvaluationError) return undefined;
    throw error;
  }
}

function evaluateCall({ name, args, expands }: Expression & { kind: "call" }, scope: Scope): Value {
  if (name === "try") {
    for (const argument of args) {
      const value = attempt(argument, scope);
      if (value !== undefined) return value;
    }
    return invalid("every expression in try fails");
  }
  if (name === "can" && args[0]) {
    const value = attempt(args[0], scope);
    if (value instanceof Unknown && !value.origin.identifies) throw new NeedsUnknown(value);
    return value !== undefined;
  }
  return callFunction(name, () => {
    const values = args.map((argument) => evaluate(argument, scope));
    return expands ? [...values.slice(0, -1), ...asItems(values.at(-1) ?? null)] : values;
  });
}

function compute(expression: Expression, scope: Scope): Value {
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "name":
      return scope(expression.name);
    case "group":
      return evaluate(expression.of, scope);
    case "template": {
      const text = expression.parts.map((part) => asText(evaluate(part, scope))).join("");
      spend(text.length >> 4);
      return text;
    }
    case "tuple":
      return expression.items.map((item) => evaluate(item, scope));
    case "object":
      return new Map(
        expression.entries.map(([key, value]) => [asText(evaluate(key, scope)), evaluate(value, scope)]),
      );
    case "index": {
      const container = evaluate(expression.of, scope);
      const key = evaluate(expression.key, scope);
      const value = lookUp(container, key);
      if (value !== undefined) return value;
      return invalid(
        isList(container)
          ? `a list of ${container.length} has no index ${asText(key)}`
          : `there is no attribute or key “${excerpt(asText(key))}”`,
      );
    }
    case "splat": {
      const value = evaluate(expression.of, scope);
      const items =
        value === null ? [] : isSequence(value) || value instanceof Unknown ? asItems(value) : [value];
      return items.map((item) => evaluate(expression.each, withName(scope, SPLAT_ITEM, item)));
    }
    case "call":
      return evaluateCall(expression, scope);
    case "unary": {
      const value = evaluate(expression.of, scope);
      return expression.operator === "!" ? !asBoolean(value) : 0 - asNumber(value);
    }
    case "binary": {
      const { operator, left, right } = expression;
      if (operator === "&&" || operator === "||") return logical(operator === "||", [left, right], scope);
      return operate(operator, evaluate(left, scope), evaluate(right, scope));
    }
    case "conditional":
      return evaluate(
        asBoolean(evaluate(expression.condition, scope)) ? expression.yes : expression.no,
        scope,
      );
    case "for":
      return evaluateFor(expression, scope);
  }
}

/** Throws EvaluationError where Terraform would fail, and Refusal past a limit. */
export function evaluate(expression: Expression, scope: Scope): Value {
  spend(1);
  return orUnknown(() => compute(expression, scope));
}

/** For tfvars files and defaults, which may not refer to anything. */
export const NO_NAMES: Scope = (name) => invalid(`“${name}” cannot be used here`);
