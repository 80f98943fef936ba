import { create } from "zustand";
import { isEmbedded } from "../store/embedding.ts";

/** Set once a new version has been downloaded: calling it switches over. Each view saves its work as the page closes. */
export const useUpdate = create<{ readonly apply?: () => void }>(() => ({}));

async function register(workers: ServiceWorkerContainer): Promise<void> {
  const registration = await workers.register("./sw.js");
  function offer(): void {
    if (!registration.waiting || !registration.active) return;
    function apply(): void {
      workers.oncontrollerchange = () => location.reload();
      // Another tab may have switched already.
      registration.waiting?.postMessage({ type: "SKIP_WAITING" });
      // In Chromium, a request just now keeps the old worker running. Reloading lets the new one in.
      setTimeout(() => location.reload(), registration.waiting ? 2000 : 0);
    }
    useUpdate.setState({ apply });
  }
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.onupdatefound = watch;
  watch();
  offer();
}

// Without a service worker, as on a plain HTTP host, the page works just the same while online.
if (import.meta.env.PROD && !isEmbedded)
  addEventListener("load", () => void register(navigator.serviceWorker).catch(() => undefined));
