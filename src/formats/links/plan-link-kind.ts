/** Whose link to a plan some text is, if it is one. People run their own copies, so the host says nothing. */
export function planLinkKind(text: string): "subnetry" | "visual" | "davidc" | undefined {
  const link = text.trim();
  if (link.includes("\n")) return undefined;
  if (/^(\S*#)?plan\//.test(link)) return "subnetry";
  if (/^\S*[?&]c=1?N4I/.test(link)) return "visual";
  return /^\S*[?&]network=/.test(link) && /[?&]mask=/.test(link) ? "davidc" : undefined;
}
