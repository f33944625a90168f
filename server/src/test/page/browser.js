import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const PAUSE_BYTES = 64_000;

export const SERVER = process.env.SONORANT_URL ?? "http://127.0.0.1:2700";
export const SAMPLE = fileURLToPath(new URL("../../../../samples/hello.wav", import.meta.url));

/** Writes a WAV file again with silence at its end, so that an utterance ends each time that it is repeated. */
export async function writeWithPause(wav, file) {
  const padded = Buffer.concat([wav, Buffer.alloc(PAUSE_BYTES)]);
  const samples = padded.indexOf("data") + 8;
  padded.writeUInt32LE(padded.length - 8, 4);
  padded.writeUInt32LE(padded.length - samples, samples - 4);
  await writeFile(file, padded);
}

/** Has ffmpeg write a file, from arguments that are separated by spaces, and returns its path. */
export function ffmpeg(options, file) {
  execFileSync("ffmpeg", ["-v", "error", "-i", SAMPLE, ...options.split(" "), file]);
  return file;
}

/** Starts the Chromium on the PATH, with a microphone that repeats a WAV file. */
export function launch(microphone) {
  return chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--use-fake-device-for-media-stream",
      `--use-file-for-fake-audio-capture=${microphone}`,
    ],
  });
}

/** Opens the page for a test, which fails if a script throws or anything is asked of another server. */
export async function visit(test, browser, options = {}, prepare = async () => {}) {
  const context = await browser.newContext({
    permissions: ["microphone", "clipboard-read", "clipboard-write"],
    ...options,
  });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "request",
    (request) =>
      request
        .url()
        .replace(/^blob:/, "")
        .startsWith(SERVER) || faults.push(request.url()),
  );
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await prepare(page);
  await page.goto(SERVER);
  return page;
}

/** Presses a button, and returns the name and the text of the file that it gives. */
export async function downloadOf(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
}

/** Returns what axe finds wrong for a screen reader, the keyboard or weak eyes. */
export async function barriers(page) {
  await page.evaluate(await readFile(new URL(import.meta.resolve("axe-core/axe.min.js")), "utf8"));
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target)}`);
}
