import { isSign, type Token } from "./scan-answer.ts";

/** What some arithmetic comes to. */
export interface Working {
  /** The result of each statement, except those that only lead up to a later one. */
  readonly results: readonly number[];
  readonly hasFalseStep: boolean;
}

interface Expression {
  readonly value: number;
  /** The place of the token after it. */
  readonly end: number;
}

/** From the loosest to the tightest. */
const OPERATORS: readonly Readonly<Record<string, (a: number, b: number) => number>>[] = [
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "÷": (a, b) => a / b },
  { "^": (a, b) => a ** b },
];

function operandAt(tokens: readonly Token[], start: number): Expression | undefined {
  const token = tokens[start];
  if (token?.type === "number") return { value: Number(token.text), end: start + 1 };
  const inner = isSign(token, "(") ? expressionAt(tokens, start + 1) : undefined;
  return inner && isSign(tokens[inner.end], ")") ? { ...inner, end: inner.end + 1 } : undefined;
}

function expressionAt(tokens: readonly Token[], start: number, depth = 0): Expression | undefined {
  const operators = OPERATORS[depth];
  if (!operators) return operandAt(tokens, start);
  let left = expressionAt(tokens, start, depth + 1);
  while (left) {
    const apply = operators[tokens[left.end]?.text ?? ""];
    if (!apply) break;
    const right = expressionAt(tokens, left.end + 1, depth + 1);
    left = right && { value: apply(left.value, right.value), end: right.end };
  }
  return left;
}

/** Reads `1022`, `1022 (2^10 - 2)`, `32 - 22 = 10, 2^10 - 2 = 1022` and the running `2^10 = 1024 - 2 = 1022`. */
export function readWorking(tokens: readonly Token[]): Working | undefined {
  const results: number[] = [];
  let hasFalseStep = false;
  let place = 0;
  while (place < tokens.length) {
    let side = expressionAt(tokens, place);
    if (!side) {
      if (!isSign(tokens[place++], ",", "(", ")", "=", "or")) return undefined;
      continue;
    }
    const first = side;
    while (isSign(tokens[side.end], "=")) {
      const next = expressionAt(tokens, side.end + 1);
      if (!next) break;
      const carriesOn = operandAt(tokens, side.end + 1)?.value === side.value;
      if (next.value !== side.value && !carriesOn) hasFalseStep = true;
      side = next;
    }
    const { value, end } = side;
    if (!Number.isSafeInteger(value) || value < 0) return undefined;
    const rest = tokens.slice(end);
    const isUsedLater = rest.some(({ text }) => text === String(value));
    if (side === first || !isUsedLater || rest.some((token) => isSign(token, "or"))) results.push(value);
    place = end;
  }
  return { results, hasFalseStep };
}
