// Starts a server and a browser for the benchmark and the pictures.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

export const launchChromium = (args = []) =>
  chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", args });

/** Runs `servicescope serve` from this checkout, or from another build's jar. */
export async function serve(args, jar) {
  const [program, ...before] = jar ? ["java", "-XX:TieredStopAtLevel=1", "-jar", jar] : [`${ROOT}servicescope`];
  const server = spawn(program, [...before, "serve", "--port", "0", ...args], { stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(server, "exit");
  for await (const url of createInterface(server.stdout)) {
    return { url, stop: () => server.kill() && ended };
  }
  throw new Error("the server did not start");
}
