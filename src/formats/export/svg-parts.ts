import { oneLine } from "../../core/wording.ts";

export const MONO = `font-family="'JetBrains Mono', ui-monospace, Menlo, Consolas, monospace"`;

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
