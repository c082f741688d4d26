import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import react from "@vitejs/plugin-react";
import { defaultClientConditions, defineConfig, type Plugin } from "vite";

/** The scheduler sends `x.gz` in place of `x`, which matters through an ssh tunnel. */
const compress: Plugin = {
  name: "compress",
  writeBundle({ dir = "" }) {
    for (const name of readdirSync(join(dir, "assets"))) {
      const file = join(dir, "assets", name);
      if (/\.(js|css)$/.test(name)) writeFileSync(`${file}.gz`, gzipSync(readFileSync(file), { level: 9 }));
    }
  },
};

export default defineConfig({
  root: "web",
  logLevel: "warn",
  plugins: [react(), compress],
  resolve: { conditions: ["@difx/source", ...defaultClientConditions] },
  build: {
    outDir: "../dist/pages",
    emptyOutDir: true,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    license: { fileName: "licences.txt" },
  },
});
