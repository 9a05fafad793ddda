// Builds dist, which the Go package embeds. The same input gives the same bytes.
import { cp, rm } from "node:fs/promises";
import { build } from "esbuild";

await rm("dist", { recursive: true, force: true });
await cp("static", "dist", { recursive: true });
await build({
  entryPoints: { main: "src/main.ts", worker: "src/reader/worker.ts", style: "src/style/index.css" },
  outdir: "dist",
  bundle: true,
  minify: true,
  banner: { js: "/*! Includes protobuf-es (Apache-2.0 and BSD-3-Clause) and connect-es (Apache-2.0). */" },
  format: "esm",
  target: ["chrome123", "firefox124", "safari17.5"],
});
