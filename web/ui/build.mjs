// Run by Maven. `node build.mjs` bundles the UI into ../target/classes, `check` runs the type checker and the linter,
// and `test` runs the browser tests. The first two do nothing when no input has changed since they last passed.
import { execFileSync, execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(dirname(fileURLToPath(import.meta.url)));

const ASSETS = "../target/classes/dev/servicescope/internal/web/server/ui";
const LICENSES = "../target/classes/META-INF/licenses";
const BUNDLED = ["preact", "@preact/signals", "@preact/signals-core"];
const SETUP = ["build.mjs", "package.json", "package-lock.json", "tsconfig.json"];

/** @param {string[]} paths */
function digest(paths) {
  const hash = createHash("sha256");
  /** @param {string} path */
  const add = (path) => {
    if (statSync(path).isDirectory()) {
      for (const name of readdirSync(path).sort()) add(join(path, name));
    } else {
      hash.update(path).update(readFileSync(path));
    }
  };
  paths.forEach(add);
  return hash.digest("hex");
}

/**
 * @param {string} stamp a file that records the inputs of the last good run
 * @param {string[]} inputs
 * @param {() => unknown} work
 */
async function whenChanged(stamp, inputs, work) {
  const now = digest(inputs);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === now) return;
  await work();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, now);
}

/** @param {boolean} tools whether the checkers and the browser driver are needed too */
function install(tools) {
  const all = tools || existsSync("node_modules/.with-tools");
  return whenChanged(`node_modules/.${all ? "with" : "without"}-tools`, ["package-lock.json"], () =>
    execSync(`npm ci --ignore-scripts --no-audit --no-fund --loglevel=error --${all ? "include" : "omit"}=dev`, {
      stdio: ["ignore", "ignore", "inherit"],
    }),
  );
}

async function bundle() {
  await install(false);
  const { build } = await import("esbuild");
  await build({
    entryPoints: { app: "src/main.tsx" },
    outdir: ASSETS,
    bundle: true,
    minify: true,
    target: ["chrome111", "firefox115", "safari16.4"],
  });
  cpSync("src/static", ASSETS, { recursive: true });
  for (const name of BUNDLED) {
    cpSync(`node_modules/${name}/LICENSE`, join(LICENSES, name.replace("@", "").replace("/", "-"), "LICENSE"));
  }
}

async function check() {
  await install(true);
  execSync("npm run --silent check", { stdio: "inherit" });
}

async function test() {
  await install(true);
  const { build } = await import("esbuild");
  const outfile = "node_modules/.tests/browser.test.mjs";
  await build({
    entryPoints: ["test/browser.test.ts"],
    outfile,
    bundle: true,
    format: "esm",
    packages: "external",
    platform: "node",
  });
  execFileSync(process.execPath, ["--test", "--test-reporter=spec", outfile], { stdio: "inherit" });
}

if (process.argv[2] === "test") await test();
else if (process.argv[2] === "check")
  await whenChanged(
    "../target/ui-checked",
    [...SETUP, "../../.biome.json", "src", "test", "bench", "scripts", "../../cli/bench"],
    check,
  );
else await whenChanged(`${ASSETS}/inputs.sha256`, [...SETUP, "src"], bundle);
