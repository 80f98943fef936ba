/** What a colour means. The same everywhere: bits, badges, rows and the map. */
export type Tone = "network" | "borrowed" | "host" | "reserved" | "neutral";

export const TONE_TEXT: Readonly<Record<Tone, string>> = {
  network: "text-network",
  borrowed: "text-borrowed",
  host: "text-host",
  reserved: "text-reserved",
  neutral: "text-muted",
};

export const TONE_FILL: Readonly<Record<Tone, string>> = {
  network: "bg-network-soft text-network",
  borrowed: "bg-borrowed-soft text-borrowed",
  host: "bg-host-soft text-host",
  reserved: "bg-reserved-soft text-reserved",
  neutral: "bg-wash text-ink",
};
