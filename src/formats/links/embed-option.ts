const OPTION = /([?&])embed=1(?:&|$)/;

export const hasEmbedOption = (fragment: string): boolean => fragment.includes("?") && OPTION.test(fragment);

export function withoutEmbedOption(fragment: string): string {
  return hasEmbedOption(fragment) ? fragment.replace(OPTION, "$1").replace(/[?&]$/, "") : fragment;
}

export function withEmbedOption(fragment: string): string {
  return hasEmbedOption(fragment) ? fragment : `${fragment}${fragment.includes("?") ? "&" : "?"}embed=1`;
}
