import assert from "node:assert/strict";
import { mkdtemp, readFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { barriers, downloadOf, ffmpeg, launch, SAMPLE, SERVER, visit, writeWithPause } from "./browser.js";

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
const problem = (page, text) => page.locator("#problem").filter({ hasText: text }).waitFor();
const lines = (page) => page.locator(".line p").allTextContents();
const labels = (page) =>
  page.locator(".speaker:visible").evaluateAll((all) => all.map((label) => label.value || label.placeholder));
const cueTexts = async (page, button) => (await downloadOf(page, button)).text.match(/(?<= --> .*\n).*/g);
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
  assert.deepEqual(await page.getByRole("alert").allTextContents(), [""]);
  return word;
}

/** Stands in for the server's socket, to bring what a healthy server never does. */
function scripted(script) {
  return (page) => page.routeWebSocket(/v1\/stream/, script);
}

function utterance(type, written, index = 0, start = 0, seconds = 1) {
  const words = written
    .split(" ")
    .map((word, at) => ({ word, start: start + at * seconds, end: start + (at + 1) * seconds, speaker: 1 }));
  const end = words.at(-1).end;
  return JSON.stringify({
    type,
    utterance: index,
    audio_time: end,
    written,
    words,
    written_words: words,
    srt: "",
    vtt: "",
  });
}

/** An utterance of turns, each a speaker's number and text, with a word a second and a cue for each turn. */
function turns(type, index, start, ...said) {
  const event = { type, utterance: index, audio_time: start, written_words: [], srt: "", vtt: "" };
  const time = () => new Date(1000 * event.audio_time).toISOString().slice(11, 23);
  for (const [speaker, text] of said) {
    const from = time();
    for (const word of text.split(" ")) {
      event.written_words.push({ word, start: event.audio_time, end: ++event.audio_time, speaker });
    }
    event.srt += `9\n${`${from} --> ${time()}`.replaceAll(".", ",")}\nSpeaker ${speaker}: ${text}\n\n`;
    event.vtt += `${from} --> ${time()}\n<v Speaker ${speaker}>${text}\n\n`;
  }
  return JSON.stringify({ ...event, words: event.written_words, written: said.map(([, text]) => text).join(" ") });
}

function partial(stable, pending, seconds) {
  return JSON.stringify({ type: "partial", stable, pending, audio_time: seconds });
}

/** Sends these events for any audio, and ends when the audio does. */
function answering(...events) {
  return scripted((socket) => {
    events.forEach((event) => socket.send(event));
    socket.onMessage((message) => typeof message === "string" && socket.close({ code: 1000 }));
  });
}

/** Waits until a press of the big button no longer counts as the second half of a double one. */
const pause = () => sleep(600);

/** Keeps each microphone that the page opens in `window.microphones`. Each comes once `window.allowed` has resolved. */
function watchMicrophones(page, { muted = false } = {}) {
  return page.addInitScript((muted) => {
    const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    window.microphones = [];
    navigator.mediaDevices.getUserMedia = async (wishes) => {
      const media = await ask(wishes);
      media.getAudioTracks()[0].enabled = !muted;
      window.microphones.push(media.getAudioTracks()[0]);
      await window.allowed;
      return media;
    };
  }, muted);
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
  await pause();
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
  assert.deepEqual(await downloadOf(page, "SRT of talk.wav"), alone);
  assert.match((await downloadOf(page, `WebVTT of ${name}`)).text, /^WEBVTT\n\n00:00:00\.\d+ --> \S+\nThe WEATHER/);
  assert.equal(await page.getByRole("button", { name: "Download as SRT" }).count(), 0);
  assert.equal((await downloadOf(page, "Download as text")).text, `${WRITTEN}\n\n${second}\n`);
  await page.getByRole("button", { name: "Copy" }).click();
  await status(page, "Copied.");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), `${WRITTEN}\n\n${second}\n`);
  assert.equal(await played(page, () => page.getByText("WEATHER", { exact: true }).click()), "WEATHER");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  assert.deepEqual(await barriers(page), []);

  await choose(page, "notes.wav", Buffer.from("no sound"));
  await problem(page, /^notes.wav: not audio in a known format; use WAV.* or Ogg\.$/);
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
      socket.send(partial("", "an", 4.5));
      socket.send(partial("and <b>then</b>", "some", 6));
      socket.send(utterance("revision", "<i>Weather</i> is good."));
    }),
  );

  await page.getByRole("button", { name: "Speak" }).click();
  await page.locator(".revised").first().waitFor();
  assert.deepEqual(await page.locator("#live span").allTextContents(), ["and <b>then</b>", "some"]);
  await server.close({ code: 1011 });

  await problem(page, "The connection was lost.");
  assert.deepEqual(await lines(page), ["<i>Weather</i> is good.", "and <b>then</b> some"]);
  assert.equal(await page.locator("#speak").innerText(), "Speak");
  assert.deepEqual(await page.locator(".time").allTextContents(), ["0:00", "0:04"]);
  assert.equal(
    (await downloadOf(page, "Download as SRT")).text,
    "1\n00:00:04,000 --> 00:00:06,000\nand <\u2060b>then<\u2060/b> some\n\n",
  );
  assert.equal(
    (await downloadOf(page, "Download as WebVTT")).text,
    "WEBVTT\n\n00:00:04.000 --> 00:00:06.000\nand &lt;b&gt;then&lt;/b&gt; some\n\n",
  );
});

test("each turn has a paragraph, and a name that is typed once is everywhere, as text", async (t) => {
  let server;
  const page = await visit(
    t,
    browser,
    { viewport: { width: 320, height: 640 } },
    scripted((socket) => (server = socket).send(turns("final", 0, 0, [1, "Good morning."]))),
  );
  const name = "<b>Ann</b> $& -->";

  await choose(page, "talk.wav", sample);
  await page.locator(".line").waitFor();
  assert.equal(new URL(server.url()).searchParams.get("speakers"), "auto");
  assert.deepEqual(await labels(page), []);
  assert.equal((await downloadOf(page, "Download as text")).text, "Good morning.\n");
  assert.deepEqual(await cueTexts(page, "Download as SRT"), ["Good morning."]);
  assert.deepEqual(await cueTexts(page, "Download as WebVTT"), ["Good morning."]);

  server.send(turns("final", 1, 2, [1, "Ready? I"], [2, "Am."]));
  server.send(turns("final", 2, 5, [1, "Good."], [2, "Go."]));
  await page.getByLabel("Name of speaker 2").nth(1).fill("<b>Ann");
  // It comes while the name is being typed, and moves a word to the next turn.
  server.send(turns("revision", 1, 2, [1, "Ready?"], [2, "I am."]));
  server.send(partial("and", "so", 9));
  await page.locator("#pending", { hasText: "so" }).waitFor();
  await page.keyboard.type("</b> $& -->\n");
  await server.close({ code: 1000 });
  await status(page, "Done.");
  assert.deepEqual(await labels(page), ["Speaker 1", name, "Speaker 1", name, "Unknown speaker"]);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  assert.deepEqual(await barriers(page), []);

  await page.reload();
  assert.deepEqual(await lines(page), ["Good morning. Ready?", "I am.", "Good.", "Go.", "and so"]);
  assert.deepEqual(await page.locator(".time").allTextContents(), ["0:00", "0:03", "0:05", "0:06", "0:08"]);
  assert.equal(
    (await downloadOf(page, "Download as text")).text,
    `Speaker 1: Good morning. Ready?\n\n${name}: I am.\n\nSpeaker 1: Good.\n\n${name}: Go.\n\nUnknown speaker: and so\n`,
  );
  assert.deepEqual((await cueTexts(page, "Download as SRT")).slice(2, 4), [
    "<\u2060b>Ann<\u2060/b> $&\u2060 --\u2060>: I am.",
    "Speaker 1: Good.",
  ]);
  assert.deepEqual((await cueTexts(page, "Download as WebVTT")).slice(2, 4), [
    "<v &lt;b&gt;Ann&lt;/b&gt; $&amp; --&gt;>I am.",
    "<v Speaker 1>Good.",
  ]);

  await choose(page, "other.wav", sample);
  await page.locator(".take").nth(1).waitFor();
  server.send(turns("final", 1, 2, [2, "Hello."]));
  await page.getByLabel("Name of speaker 2").nth(2).fill("Bob");
  assert.deepEqual((await labels(page)).slice(3), [name, "Unknown speaker", "Speaker 1", "Bob"]);
});

test("a monologue breaks at a sentence's end, after a pause or 120 words, and speakers can be switched off", async (t) => {
  const long = `A ${"word ".repeat(117)}end.`;
  const said = [
    ["One.", 0],
    ["Two and", 2.9],
    ["three.", 9],
    [long, 12],
    ["Ask Mr. Li at 9 a.m. today. Next.", 131],
  ];
  let address;
  const page = await visit(
    t,
    browser,
    {},
    scripted((socket) => {
      address = new URL(socket.url());
      said.forEach(([text, start], index) => socket.send(turns("final", index, start, [undefined, text])));
      socket.close({ code: 1000 });
    }),
  );

  await page.getByLabel("Tell speakers apart").uncheck();
  await choose(page, "talk.wav", sample);
  await status(page, "Done.");

  const paragraphs = ["One. Two and three.", `${long} Ask Mr. Li at 9 a.m. today.`, "Next."];
  assert.equal(address.searchParams.has("speakers"), false);
  assert.deepEqual(await lines(page), paragraphs);
  assert.deepEqual(await labels(page), []);
  assert.equal((await downloadOf(page, "Download as text")).text, `${paragraphs.join("\n\n")}\n`);
});

test("a refused microphone and a missing token say what to do", async (t) => {
  const page = await visit(t, browser, { permissions: [] }, (page) =>
    page.route("**/v1/models", (route) => route.fulfill({ status: 401 }), { times: 2 }),
  );
  await problem(page, "This server needs a token.");
  await page.getByLabel("Token").fill("any?token>");
  await page.keyboard.press("Enter");
  await problem(page, "That token is wrong.");
  await page.keyboard.press("Enter");
  await status(page, "The token is right.");
  assert.equal(await page.locator("#problem").textContent(), "");

  await page.getByRole("button", { name: "Speak" }).click();
  await problem(page, "The microphone was refused. Allow it");

  await choose(page, "talk.wav", sample);
  await status(page, "Done.");
});

test("the transcript outlasts a reload and Back, and Speak works again once the server is back", async (t) => {
  const page = await visit(t, browser, {}, async (page) => {
    await answering(utterance("final", "Keep this."), partial("and", "this", 3))(page);
    // Playwright's routes do not see a worklet's request.
    await page.addInitScript(() => {
      const add = AudioWorklet.prototype.addModule;
      AudioWorklet.prototype.addModule = function (url) {
        return add.call(this, window.isDown ? "gone.js" : url);
      };
    });
  });

  await page.evaluate(() => (window.isDown = true));
  await page.click("#speak");
  await problem(page, "The server can't be reached. Check that it runs, and try again.");
  await page.evaluate(() => (window.isDown = false));
  await pause();
  await page.click("#speak");
  await page.locator("#pending", { hasText: "this" }).waitFor();

  await page.reload();
  assert.deepEqual(await lines(page), ["Keep this.", "and this"]);
  await page.goto(`${SERVER}/live`);
  await page.goBack();
  assert.deepEqual(await lines(page), ["Keep this.", "and this"]);
  assert.match((await downloadOf(page, "Download as SRT")).text, /^1\n00:00:02,500 --> 00:00:03,000\nand this/);
  await page.getByText("Keep", { exact: true }).click();
  await page.locator(".line + .problem", { hasText: "A reload keeps the text, but not the sound." }).waitFor();

  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("button", { name: "Clear" }).click();
  await page.reload();
  assert.deepEqual(await lines(page), []);
});

test("a clicked word plays its own place at a variable bit rate, or says by its line why not", async (t) => {
  // Noise takes many bits and silence few. The only sound after the noise is a beep from 20 s to 20.3 s.
  const beep = "-f lavfi -i aevalsrc=lt(t\\,8)*(random(0)-.5)+between(t\\,20\\,20.3)*sin(3000*t):d=30 -map 1";
  const page = await visit(t, browser, {}, async (page) => {
    await answering(utterance("final", "Beep", 0, 20, 0.3))(page);
    await page.addInitScript(() => {
      const start = AudioBufferSourceNode.prototype.start;
      AudioBufferSourceNode.prototype.start = function (when, offset, seconds) {
        const { sampleRate } = this.buffer;
        const samples = this.buffer.getChannelData(0).slice(offset * sampleRate, (offset + seconds) * sampleRate);
        const isLoud = (sample) => sample > 0.5;
        window.beep = [samples.findIndex(isLoud), samples.findLastIndex(isLoud)].map((index) => index / sampleRate);
        start.call(this, when, offset, seconds);
      };
    });
  });
  const open = async (options, name) => {
    await page.setInputFiles("#file", ffmpeg(options, join(scratch, name)));
    await status(page, "Done.");
    return page.locator(".take", { hasText: name }).getByText("Beep", { exact: true });
  };

  for (const [name, options] of [
    ["music.mp3", "-q:a 4"],
    ["voice.mp3", "-q:a 4 -ar 8000"],
    ["bare.aac", "-q:a 1 -aac_coder fast"],
  ]) {
    const word = await open(`${beep} ${options}`, name);
    await played(page, () => word.click());
    const [from, to] = await page.evaluate(() => window.beep);
    // A word is played with 0.05 s on each side. Bare AAC starts 0.023 s late, for the server too.
    assert.ok(Math.abs(from - 0.05) < 0.03 && Math.abs(to - 0.35) < 0.03, `${name}: from ${from} to ${to}`);
  }

  for (const [name, options] of [
    ["old.au", "-c:a pcm_mulaw"],
    ["film.mp4", "-f lavfi -i color=s=16x16:d=2 -c:a ac3"],
  ]) {
    await (await open(options, name)).click();
    await page
      .locator(".take:last-child .line + .problem", { hasText: "This browser can't play that file." })
      .waitFor();
  }
});

test("Stop works while the browser asks for the microphone, and a double press counts once", async (t) => {
  let server;
  const page = await visit(t, browser, {}, async (page) => {
    await scripted((socket) => (server = socket))(page);
    await watchMicrophones(page);
  });

  await page.evaluate(() => void (window.allowed = new Promise((resolve) => (window.allow = resolve))));
  await page.click("#speak");
  await page.waitForFunction(() => window.microphones.length === 1);
  await pause();
  await page.click("#speak");
  await status(page, "Stopped.");
  await page.evaluate(() => window.allow());
  await page.waitForFunction(() => window.microphones[0].readyState === "ended");
  assert.equal(server, undefined);

  await pause();
  await page.dblclick("#speak");
  await status(page, "Listening…");
  await pause();
  await page.dblclick("#speak");
  await status(page, /finishing/i);
  server.send(utterance("final", "The last sentence."));
  await server.close({ code: 1000 });
  await status(page, "Done.");
  await page.dispatchEvent("#speak", "click", { detail: 2 });

  assert.deepEqual(await lines(page), ["The last sentence."]);
  assert.equal(await page.locator("#speak").innerText(), "Speak");
});

test("a file that is stopped is marked as cut", async (t) => {
  const page = await visit(
    t,
    browser,
    {},
    scripted((socket) => socket.send(utterance("final", "The start."))),
  );

  await choose(page, "talk.wav", sample);
  await page.locator(".line").waitFor();
  await page.click("#speak");

  await status(page, "Stopped before the end of talk.wav.");
  assert.equal(await page.locator("#problem").textContent(), "");
  await page.reload();
  assert.equal(await page.locator(".cut").textContent(), "Stopped here, before the end of the file.");
});

test("the live line and Stop stay in the window, on a laptop and on a phone either way up", async (t) => {
  const finals = Array.from({ length: 20 }, (_, index) => utterance("final", WRITTEN, index));
  const warning = JSON.stringify({ type: "warning", message: "a long doubt ".repeat(30) });
  const page = await visit(t, browser, {}, answering(...finals, warning, partial("and so", "on", 99)));

  await page.click("#speak");
  await page.locator("#pending", { hasText: "on" }).waitFor();

  for (const [width, height] of [
    [1366, 650],
    [1440, 780],
    [375, 550],
    [320, 640],
    [667, 320],
  ]) {
    await page.setViewportSize({ width, height });
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    for (const id of ["live", "speak"]) {
      const seen = await page
        .locator(`#${id}`)
        .evaluate(
          (element) =>
            new Promise((resolve) =>
              new IntersectionObserver(([entry]) => resolve(entry.intersectionRatio)).observe(element),
            ),
        );
      assert.ok(seen > 0.99, `${seen} of #${id} is seen at ${width} by ${height}`);
    }
  }
});

test("a silent microphone and a hung server are noticed, and the notices go when they recover", async (t) => {
  let server;
  const page = await visit(t, browser, {}, async (page) => {
    await scripted((socket) => (server = socket))(page);
    await watchMicrophones(page, { muted: true });
    await page.route("**/live", () => {});
    await page.clock.install();
  });
  const skipUntil = async (text) => {
    for (let second = 0; !(await page.locator("#problem").textContent()).includes(text); second++) {
      assert.ok(second < 30, `no notice: ${text}`);
      await page.clock.fastForward(1000);
      await sleep(20);
    }
  };

  await page.click("#speak");
  await status(page, "Listening…");
  await skipUntil("The microphone gives no sound.");
  await page.evaluate(() => (window.microphones[0].enabled = true));
  await page.getByText("The microphone gives no sound.").waitFor({ state: "detached" });

  await skipUntil("The server does not answer.");
  server.send(partial("still", "here", 1));
  await page.getByText("The server does not answer.").waitFor({ state: "detached" });
  await skipUntil("The server has stopped answering.");
  await status(page, "Stopped.");
  assert.deepEqual(await lines(page), ["still here"]);
});

test("of a video over the limit the sound is sent, and any other such file is refused at once", async (t) => {
  const page = await visit(t, browser);
  const megabytes = Number(/may have (\d+) MB/.exec(await page.locator("#limit-box").textContent())[1]);
  // Pictures that are not compressed: ten of them, each a little over a tenth of the limit.
  const pictures = `-f lavfi -i color=s=1024x${60 * megabytes}:r=5:d=2 -map 1 -map 0 -c:v rawvideo -pix_fmt uyvy422`;

  for (const [name, options] of [
    ["phone.mov", "-c:a aac -af asetpts=PTS+3/TB"],
    ["camera.mov", "-c:a pcm_s16le -movflags faststart"],
  ]) {
    const video = ffmpeg(`${pictures} ${options}`, join(scratch, name));
    assert.ok((await stat(video)).size > megabytes * 2 ** 20);
    await page.setInputFiles("#file", video);
    await page.locator(".take", { hasText: name }).waitFor();
    await status(page, "Done.");
  }
  assert.deepEqual(await lines(page), [WRITTEN, WRITTEN]);
  // The first one's sound starts 3 s after its pictures.
  assert.deepEqual(await page.locator(".time").allTextContents(), ["0:03", "0:00"]);
  assert.match((await downloadOf(page, "SRT of phone.mov")).text, /^1\n00:00:03,\d+ --> 00:00:0[45],\d+\n/);

  await page.setInputFiles("#file", ffmpeg(pictures, join(scratch, "old.avi")));
  await problem(page, new RegExp(`^old.avi has \\d+ MB, and this server takes ${megabytes} MB`));
});

test("warnings and errors name no option that the page lacks", async (t) => {
  const name = "a; b --c=d.wav";
  const events = [
    { type: "warning", message: `${name}: its sides were mixed; for a speaker on each, use --channel each` },
    {
      type: "warning",
      message: "words:1: 'ж' can't be pronounced; spell it, or give its phones in a word list (this entry is left out)",
    },
    {
      type: "error",
      code: "too_large",
      message: "it is large; split it, or start the server with a higher --max-upload",
    },
  ];
  const page = await visit(
    t,
    browser,
    {},
    scripted((socket) => {
      events.forEach((event) => socket.send(JSON.stringify(event)));
      socket.close({ code: 4413 });
    }),
  );

  await choose(page, name, sample);
  await status(page, "Stopped.");

  assert.deepEqual((await page.locator("#problem").textContent()).split("\n").reverse(), [
    `${name}: its sides were mixed.`,
    "Names and jargon: 'ж' can't be pronounced; spell it (this entry is left out).",
    "It is large; split it.",
  ]);
});

test("captions roll up from stable words, start with no click, reconnect, and clear in silence", async (t) => {
  const sockets = [];
  const requests = [];
  const page = await visit(t, browser, {}, async (page) => {
    await scripted((socket) => socket.onMessage(() => sockets.includes(socket) || sockets.push(socket)))(page);
    await page.route("**/v1/models", (route) =>
      route.fulfill({ status: route.request().headers().authorization === "Bearer se+cret" ? 200 : 401 }),
    );
    page.on("request", (request) => requests.push(request.url()));
    await page.clock.install();
  });
  const connection = async (index) => {
    for (let tries = 0; !sockets[index]; tries++) {
      assert.ok(tries < 3000, "no audio has come");
      await sleep(20);
    }
    return sockets[index];
  };
  const expectCaptions = async (...expected) => {
    await page.getByText(expected.at(-1), { exact: true }).waitFor();
    assert.deepEqual(await page.locator("#captions p").allTextContents(), expected);
  };
  const timed = (text, starts) => text.split(" ").map((word, at) => ({ word, start: starts?.[at] ?? at }));

  await page.getByLabel("Token").fill("se+cret");
  await page.getByRole("link", { name: "Live captions" }).dispatchEvent("contextmenu");
  assert.equal(await page.locator("#captions").getAttribute("href"), `${SERVER}/captions.html#token=se%2Bcret`);
  await page.goto(`${SERVER}/captions.html?lines=0`);
  await status(page, "lines must be a whole number from 1 to 20.");
  await page.goto(`${SERVER}/captions.html?line-length=20&size=30`);
  await status(page, "This server needs its token.");
  await page.evaluate(() => (location.hash = "token=se+cret"));

  const first = await connection(0);
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
  const spoken = "please send twenty five dollars to ann";
  first.send(JSON.stringify({ type: "speech_started" }));
  first.send(JSON.stringify({ type: "speech_cancelled" }));
  first.send(partial("please send twenty five dollars", "too", 5));
  await expectCaptions("please send twenty", "five dollars");
  const written = timed("Please send $25 to Ann.", [0, 1, 2, 5, 6]);
  first.send(JSON.stringify({ type: "final", words: timed(spoken), written_words: written }));
  await expectCaptions("please send twenty", "five dollars to Ann.");
  first.send(partial("<b>and</b>", "", 8));
  await expectCaptions("five dollars to Ann.", "<b>and</b>");
  assert.equal(await page.locator("#captions").evaluate((view) => getComputedStyle(view).fontSize), "30px");

  await page.clock.fastForward(5000);
  assert.equal(await page.locator("#captions p").count(), 0);
  await first.close({ code: 1011 });
  await status(page, "The connection was lost. Trying again…");
  await page.clock.fastForward(2000);
  const second = await connection(1);
  second.send(partial("back", "", 1));
  await expectCaptions("back");
  second.send(utterance("final", "Back again."));
  await expectCaptions("Back again.");
  assert.equal(await page.locator("#notice").textContent(), "");
  assert.doesNotMatch([...requests.map((url) => url.split("#")[0]), first.url()].join(), /cret/);
  await page.clock.resume();
  assert.deepEqual(await barriers(page), []);
});
