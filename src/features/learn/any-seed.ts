export const anySeed = (): string => String(Math.floor(Math.random() * 1e6));
