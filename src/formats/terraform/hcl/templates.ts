import { IDENTIFIER, type Scanner } from "./scanner.ts";
import { literal, type Expression, type ForExpression } from "./syntax.ts";

/** What a template needs of the parser. */
interface Inner {
  readonly expression: () => Expression;
  /** What follows the word `for`, up to the end of the collection. */
  readonly loop: () => Pick<ForExpression, "keyName" | "valueName" | "of">;
}

type Directive =
  | { readonly word: "value" | "if"; readonly value: Expression }
  | { readonly word: "for"; readonly loop: ReturnType<Inner["loop"]> }
  | { readonly word: "else" | "endif" | "endfor" };

/** `stripsLeft` and `stripsRight` are its `~` marks. */
type Piece = string | (Directive & { readonly stripsLeft: boolean; readonly stripsRight: boolean });

const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  '"': '"',
  "\\": "\\",
  "/": "/",
};
const QUOTED_TEXT = /[^"\\\n$%]+|\\(?:u[\da-f]{4}|U00[\da-f]{6}|.)|\$\$\{|%%\{|[$%](?!\{)/iy;
const HEREDOC_TEXT = /[^\n$%]*\n|[^\n$%]+|\$\$\{|%%\{|[$%](?!\{)/y;

function unescape(text: string): string {
  if (!text.startsWith("\\")) return text;
  return text.length > 2
    ? String.fromCodePoint(parseInt(text.slice(2), 16))
    : (ESCAPES[text.slice(1)] ?? text);
}

function directiveAt(scanner: Scanner, inner: Inner): Directive {
  const word = scanner.expect(IDENTIFIER, "“if” or “for”");
  if (word === "if") return { word, value: inner.expression() };
  if (word === "for") return { word, loop: inner.loop() };
  if (word === "else" || word === "endif" || word === "endfor") return { word };
  return scanner.fail(`“${word}” is not a template directive.`);
}

function piecesUntil(scanner: Scanner, inner: Inner, isAtEnd: () => boolean, pattern: RegExp): Piece[] {
  const pieces: Piece[] = [""];
  while (!isAtEnd()) {
    const text = scanner.takeHere(pattern);
    if (text !== undefined) {
      const plain =
        text === "$${" || text === "%%{" ? text.slice(1) : pattern === QUOTED_TEXT ? unescape(text) : text;
      pieces.push((pieces.pop() as string) + plain);
      continue;
    }
    const opening = scanner.takeHere(/[$%]\{~?/y) ?? scanner.fail("A string is not closed.");
    const piece = scanner.nested(() => {
      const directive: Directive = opening.startsWith("$")
        ? { word: "value", value: inner.expression() }
        : directiveAt(scanner, inner);
      const closing = scanner.expect(/~?\}/y, "“}”");
      return { ...directive, stripsLeft: opening.endsWith("~"), stripsRight: closing.startsWith("~") };
    }, true);
    pieces.push(piece, "");
  }
  return pieces;
}

function stripped(pieces: readonly Piece[]): Piece[] {
  return pieces.map((piece, index) => {
    if (typeof piece !== "string") return piece;
    const before = pieces[index - 1];
    const after = pieces[index + 1];
    const start = typeof before === "object" && before.stripsRight ? piece.trimStart() : piece;
    return typeof after === "object" && after.stripsLeft ? start.trimEnd() : start;
  });
}

function templateOf(scanner: Scanner, pieces: readonly Piece[]): Expression {
  const [first, only, last] = pieces;
  if (pieces.length === 1 && typeof first === "string") return literal(first);
  // A lone interpolation keeps the type of its value.
  if (pieces.length === 3 && first === "" && last === "" && typeof only === "object" && only.word === "value")
    return { kind: "group", of: only.value };
  const rest = stripped(pieces).reverse();
  let ending = "";
  function partsUntil(...endings: string[]): Expression {
    const parts: Expression[] = [];
    for (let piece = rest.pop(); piece !== undefined; piece = rest.pop()) {
      if (typeof piece === "string") parts.push(literal(piece));
      else if (piece.word === "value") parts.push(piece.value);
      else if (piece.word === "if") {
        const yes = partsUntil("else", "endif");
        const no = ending === "else" ? partsUntil("endif") : literal("");
        parts.push({ kind: "conditional", condition: piece.value, yes, no });
      } else if (piece.word === "for") {
        const items: Expression = { kind: "for", ...piece.loop, value: partsUntil("endfor") };
        parts.push({ kind: "call", name: "join", args: [literal(""), items] });
      } else {
        ending = piece.word;
        return endings.includes(ending)
          ? { kind: "template", parts }
          : scanner.fail(`“${ending}” closes nothing.`);
      }
    }
    return endings.length === 0
      ? { kind: "template", parts }
      : scanner.fail(`“${endings.at(-1)}” is missing.`);
  }
  return partsUntil();
}

/** After the opening quote. */
export function quotedTemplate(scanner: Scanner, inner: Inner): Expression {
  return templateOf(
    scanner,
    piecesUntil(scanner, inner, () => scanner.takeHere('"') !== undefined, QUOTED_TEXT),
  );
}

/** After `<<`. */
export function heredoc(scanner: Scanner, inner: Inner): Expression {
  const isIndented = scanner.takeHere("-") !== undefined;
  const marker = scanner.takeHere(IDENTIFIER) ?? scanner.unexpected("the name of a heredoc");
  if (!scanner.takeHere(/[ \t\r]*\n/y)) scanner.unexpected("a line break");
  const start = scanner.at;
  const end = new RegExp(`(?<=\\n)[ \\t]*${marker}(?=[ \\t\\r]*(\\n|$))`, "y");
  const pieces = piecesUntil(scanner, inner, () => scanner.takeHere(end) !== undefined, HEREDOC_TEXT);
  if (!isIndented) return templateOf(scanner, pieces);
  const indents = scanner.text
    .slice(start, scanner.at)
    .split("\n")
    .slice(0, -1)
    .map((line) => line.search(/\S/))
    .filter((indent) => indent >= 0);
  const indent = `[ \\t]{${indents.reduce((a, b) => Math.min(a, b), indents[0] ?? 0)}}`;
  const outdented = (piece: Piece, index: number) =>
    typeof piece === "string"
      ? piece.replace(new RegExp(`(?<=${index === 0 ? "^|" : ""}\\n)${indent}`, "g"), "")
      : piece;
  return templateOf(scanner, pieces.map(outdented));
}
