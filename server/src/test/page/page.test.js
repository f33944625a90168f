import assert from "node:assert/strict";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { barriers, downloadOf, launch, SAMPLE, visit, writeWithPause } from "./browser.js";

const WRITTEN = "The weather is very good this morning.";
const sample = await readFile(SAMPLE);
const scratch = await mkdtemp(join(tmpdir(), "sonorant-page-"));
const microphone = join(scratch, "microphone.wav");
await writeWithPause(sample, microphone);
const browser = await launch(microphone);
after(async () => {
  await browser.close();
  await rm(scratch, { recursive: true });
});

const status = (page, text) => page.getByRole("status").filter({ hasText: text }).waitFor();
const problem = (page, text) => page.getByRole("alert").filter({ hasText: text }).waitFor();
const lines = (page) => page.locator(".line p").allTextContents();
const choose = (page, name, buffer) => page.setInputFiles("#file", { name, mimeType: "audio/wav", buffer });

/** Waits until a word is marked as playing, however briefly, and returns it. */
async function played(page, action) {
  await page.evaluate(() => {
    window.played = new Promise((resolve) => {
      const look = () => document.querySelector(".playing") && resolve(document.querySelector(".playing").textContent);
      new MutationObserver(look).observe(document.body, { attributes: true, subtree: true });
    });
  });
  await action();
  const word = await page.evaluate(() => window.played);
  await page.locator(".playing").waitFor({ state: "detached" });
  assert.equal(await page.getByRole("alert").textContent(), "");
  return word;
}

/** Stands in for the server's socket, to bring what a healthy server never does. */
function scripted(script) {
  return (page) => page.routeWebSocket(/v1\/stream/, script);
}

function utterance(type, written) {
  const words = written.split(" ").map((word, index) => ({ word, start: index, end: index + 1 }));
  return JSON.stringify({ type, utterance: 0, audio_time: 9, written, words, written_words: words, srt: "", vtt: "" });
}

test("speech becomes text, by keyboard alone", async (t) => {
  const page = await visit(t, browser);

  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  // On a busy machine the browser's stand-in for a microphone may start late or stutter, and is then heard again.
  await page
    .locator(".line", { hasText: /very good this morning/i })
    .first()
    .waitFor();
  await page.keyboard.press("Space");
  await status(page, "Done.");

  assert.match(await page.locator("#delay").textContent(), /^\d+ ms$/);
  assert.ok((await page.locator("#microphones option").count()) > 1);
  await page.getByRole("button", { name: "Play from" }).first().focus();
  const word = await played(page, () => page.keyboard.press("ArrowRight"));
  assert.equal(word, await page.locator(".word").first().textContent());
  assert.deepEqual(await barriers(page), []);
});

test("files can be heard, copied and downloaded, in the dark on a phone", async (t) => {
  const page = await visit(t, browser, { colorScheme: "dark", viewport: { width: 320, height: 640 } });
  const name = "<img src=x> & co.wav";

  await choose(page, "talk.wav", sample);
  await status(page, "Done.");
  const alone = await downloadOf(page, "Download as SRT");
  await page.evaluate(() => navigator.clipboard.writeText("#Tishimingo\nKafka, CI/CD\n* WEATHER\n"));
  await page.getByLabel("Names and jargon").press("ControlOrMeta+v");
  assert.equal(await page.getByLabel("Names and jargon").inputValue(), "#Tishimingo; Kafka, CI/CD; * WEATHER");
  const dataTransfer = await page.evaluateHandle(
    ([bytes, name]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(bytes), (each) => each.charCodeAt(0))], name));
      return transfer;
    },
    [sample.toString("base64"), name],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await page.locator(".line").nth(1).waitFor();
  await status(page, "Done.");

  const second = WRITTEN.replace("weather", "WEATHER");
  assert.deepEqual(await page.locator("h3").allTextContents(), ["talk.wav", name]);
  assert.equal(alone.name, "talk.srt");
  assert.match(alone.text, new RegExp(`^1\n00:00:00,\\d+ --> 00:00:0[12],\\d+\n${WRITTEN}\n\n$`));
  assert.match(
    (await downloadOf(page, "Download as SRT")).text,
    /\n\n2\n00:00:02,\d+ --> 00:00:0[34],\d+\nThe WEATHER/,
  );
  assert.match((await downloadOf(page, "WebVTT of this file")).text, /^WEBVTT\n\n00:00:00\.\d+ --> \S+\nThe WEATHER/);
  assert.equal((await downloadOf(page, "Download as text")).text, `${WRITTEN}\n\n${second}\n`);
  await page.getByRole("button", { name: "Copy" }).click();
  await status(page, "Copied.");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), `${WRITTEN}\n\n${second}\n`);
  assert.equal(await played(page, () => page.getByText("WEATHER", { exact: true }).click()), "WEATHER");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  assert.deepEqual(await barriers(page), []);

  await choose(page, "notes.wav", Buffer.from("no sound"));
  await problem(page, "notes.wav: not audio in a known format; use WAV");
  assert.deepEqual(await lines(page), [WRITTEN, second]);
});

test("a revision replaces its final, and a lost connection keeps the words so far", async (t) => {
  let server;
  const page = await visit(
    t,
    browser,
    {},
    scripted((socket) => {
      server = socket;
      socket.send(utterance("final", "Whether it's good."));
      socket.send(JSON.stringify({ type: "partial", stable: "and <b>then</b>", pending: "some" }));
      socket.send(utterance("revision", "<i>Weather</i> is good."));
    }),
  );

  await page.getByRole("button", { name: "Speak" }).click();
  await page.locator(".revised").waitFor();
  assert.deepEqual(await page.locator("#live span").allTextContents(), ["and <b>then</b>", "some"]);
  await server.close({ code: 1011 });

  await problem(page, "The connection was lost.");
  assert.deepEqual(await lines(page), ["<i>Weather</i> is good.", "and <b>then</b> some"]);
  assert.equal(await page.locator("#speak").innerText(), "Speak");
});

test("a refused microphone and a missing token say what to do", async (t) => {
  const page = await visit(t, browser, { permissions: [] }, (page) =>
    page.route("**/v1/models", (route) => route.fulfill({ status: 401 }), { times: 1 }),
  );
  await problem(page, "This server needs a token.");
  await page.getByLabel("Token").fill("any?token>");

  await page.getByRole("button", { name: "Speak" }).click();
  await problem(page, "The microphone was refused. Allow it");

  await choose(page, "talk.wav", sample);
  await status(page, "Done.");
});
