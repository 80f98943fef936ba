import { Timer } from "lucide-react";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";

export function Clock({ endsAt, onEnd }: { readonly endsAt: number; readonly onEnd: () => void }): ReactNode {
  const [now, setNow] = useState(Date.now);
  const tick = useEffectEvent(() => (Date.now() >= endsAt ? onEnd() : setNow(Date.now())));
  useEffect(() => {
    const timer = setInterval(tick, 250);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.max(Math.ceil((endsAt - now) / 1000), 0);
  return (
    <span
      role="timer"
      aria-label="Time left"
      className={`flex items-center gap-1.5 font-mono ${seconds < 60 ? "text-reserved" : ""}`}
    >
      <Timer size={14} />
      {Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, "0")}
    </span>
  );
}
