import { excerpt, oneLine } from "../../core/wording.ts";

export const MONO = `font-family="'JetBrains Mono', ui-monospace, Menlo, Consolas, monospace"`;

export type Inks = Readonly<
  Record<
    "paper" | "wash" | "edge" | "ink" | "muted" | "subnet" | "network" | "reserved" | "error" | "warning",
    string
  >
>;

export const PRINTED: Inks = {
  paper: "#ffffff",
  wash: "#f6f7f9",
  edge: "#c6cad3",
  ink: "#16191f",
  muted: "#5a6170",
  subnet: "#7fb0ff",
  network: "#4f78e0",
  reserved: "#f7939c",
  error: "#b3233b",
  warning: "#a35f00",
};

/** A piece of a drawing, with its corner at the origin. */
export interface Drawn {
  readonly width: number;
  readonly height: number;
  readonly parts: readonly string[];
}

export function moved(x: number, y: number, { parts }: Drawn): string {
  return `<g transform="translate(${x} ${y})">\n${parts.join("\n")}\n</g>`;
}

export function escapeXml(text: string): string {
  return oneLine(text)
    .replace(/[\ufffe\uffff\p{Surrogate}]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function svgText(x: number, y: number, content: string, style = ""): string {
  return `<text x="${x}" y="${y}" ${style}>${escapeXml(content)}</text>`;
}

export function svgBox(
  x: number,
  y: number,
  width: number,
  height: number,
  style: string,
  title = "",
): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" ${style}>${title && `<title>${escapeXml(title)}</title>`}</rect>`;
}

/** A whole drawing. Everything in `parts` has been through `escapeXml`. */
export function svgDocument(
  title: string,
  width: number,
  height: number,
  ink: string,
  parts: readonly string[],
): string {
  const head = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Inter, system-ui, sans-serif" font-size="12" fill="${ink}" role="img">`;
  return [head, `<title>${escapeXml(title)}</title>`, ...parts, "</svg>\n"].join("\n");
}

const MARGIN = 16;

/** A file of its own: the plan's name over some pieces, on white. */
export function titledDrawing(name: string, unnamed: string, pieces: readonly Drawn[]): string {
  const title = excerpt(name, 90);
  const width = Math.max(title.length * 11, 200, ...pieces.map((piece) => piece.width)) + 2 * MARGIN;
  let y = MARGIN + (title ? 36 : 0);
  const parts = pieces.map((piece) => {
    const part = moved(MARGIN, y, piece);
    y += piece.height + MARGIN;
    return part;
  });
  return svgDocument(name || unnamed, width, y, PRINTED.ink, [
    svgBox(0, 0, width, y, `fill="${PRINTED.paper}"`),
    svgText(MARGIN, MARGIN + 18, title, 'font-size="18" font-weight="600"'),
    ...parts,
  ]);
}
