import { useEffect, useState, type RefObject } from "react";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** An element's inner size in CSS pixels, or `initial` until it has been measured. */
export function useSize(
  element: RefObject<HTMLElement | null>,
  initial: Size = { width: 0, height: 0 },
): Size {
  const [size, setSize] = useState(initial);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setSize(entry.contentRect));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
