import { LIMITS } from "../../../core/limits.ts";

export class HclSyntaxError extends Error {
  readonly line: number;
  constructor(message: string, line: number) {
    super(message);
    this.line = line;
  }
}

const SPACE = /[ \t\r]+|(?:#|\/\/).*|\/\*[^]*?\*\//y;
export const IDENTIFIER = /[\p{ID_Start}_][\p{ID_Continue}-]*/uy;

/** A place in HCL text. Patterns must be sticky. */
export class Scanner {
  readonly text: string;
  at = 0;
  /** A line break ends an attribute or an entry of an object, and is only a space between brackets. */
  #skipsLines = false;
  #depth = 0;
  #counted = { at: 0, line: 1 };

  constructor(text: string) {
    this.text = text;
  }

  get line(): number {
    let { at, line } = this.#counted.at <= this.at ? this.#counted : { at: 0, line: 1 };
    for (; at < this.at; at++) if (this.text[at] === "\n") line++;
    this.#counted = { at, line };
    return line;
  }

  fail(message: string): never {
    throw new HclSyntaxError(message, this.line);
  }

  /** Takes what is at this very place, if it matches. */
  takeHere(wanted: string | RegExp): string | undefined {
    let found: string | undefined;
    if (typeof wanted === "string") found = this.text.startsWith(wanted, this.at) ? wanted : undefined;
    else {
      wanted.lastIndex = this.at;
      found = wanted.exec(this.text)?.[0];
    }
    this.at += found?.length ?? 0;
    return found;
  }

  /** The next character that is not a space or a comment. */
  peek(skipsLines = this.#skipsLines): string | undefined {
    for (;;) {
      const next = this.text[this.at];
      if (next === "\n" && skipsLines) this.at++;
      else if (next === undefined || !" \t\r#/".includes(next) || !this.takeHere(SPACE)) return next;
    }
  }

  take(wanted: string | RegExp): string | undefined {
    this.peek();
    return this.takeHere(wanted);
  }

  expect(wanted: string | RegExp, what = `“${String(wanted)}”`): string {
    return this.take(wanted) ?? this.unexpected(what);
  }

  unexpected(what: string): never {
    const next = this.peek();
    const found = next === undefined ? "the end of the file" : next === "\n" ? "a line break" : `“${next}”`;
    return this.fail(`Expected ${what}, but found ${found}.`);
  }

  /** Reads something nested, in which line breaks do or do not count. */
  nested<T>(read: () => T, skipsLines = this.#skipsLines): T {
    if (++this.#depth > 2 * LIMITS.jsonDepth)
      this.fail(`Expressions are nested over ${LIMITS.jsonDepth} deep.`);
    const outer = this.#skipsLines;
    this.#skipsLines = skipsLines;
    const value = read();
    this.#skipsLines = outer;
    this.#depth--;
    return value;
  }
}
