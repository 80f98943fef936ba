import { hasEmbedOption } from "../formats/links/embed-option.ts";

/** The page was opened with `embed=1`. It then has no header, and neither reads nor writes saved work. */
export const isEmbedded = typeof location !== "undefined" && hasEmbedOption(location.hash);
