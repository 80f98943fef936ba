import tailwindcss from "@tailwindcss/vite";
import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";

const POLICY =
  "default-src 'self'; img-src 'self' blob: data:; object-src 'none'; base-uri 'none'; form-action 'none'";

/** In the page itself, so it holds on any static host. The dev server needs inline scripts, so only builds get it. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />\n    <title>`),
};

/** Every file is cached on the first visit. A new version waits until the person accepts it: see src/app/updates.ts. */
const offline = VitePWA({
  injectRegister: false,
  includeManifestIcons: false,
  workbox: {
    globPatterns: ["**/*.{html,js,css,woff2,svg,png}"],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
    navigateFallback: null,
    ignoreURLParametersMatching: [/./],
  },
  manifest: {
    name: "Subnetry",
    short_name: "Subnetry",
    description: "Calculate, plan and learn IPv4 and IPv6 subnets.",
    theme_color: "#fbfbfc",
    background_color: "#fbfbfc",
    icons: [
      { src: "icon-192.png", sizes: "192x192", type: "image/png" },
      { src: "icon-512.png", sizes: "512x512", type: "image/png" },
      { src: "icon-512.png", sizes: "512x512", type: "image/png", purpose: "maskable" },
    ],
  },
});

export default defineConfig({
  base: "./",
  plugins: [react(), tailwindcss(), contentSecurityPolicy, offline],
  server: { host: "127.0.0.1" },
  preview: { host: "127.0.0.1" },
  worker: { format: "es" },
  build: {
    outDir: "dist/app",
    assetsInlineLimit: 0,
    // Preloading would put the name of every chunk in the first load.
    modulePreload: false,
    // One file for the first load compresses better than the many small ones shared with the other views.
    rolldownOptions: { output: { codeSplitting: { groups: [{ name: "first-load", tags: ["$initial"] }] } } },
  },
});
