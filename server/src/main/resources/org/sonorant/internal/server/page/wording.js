export const UNREACHABLE = "The server can't be reached. Check that it runs, and try again.";

/** @type {Record<string, string>} */
const BY_CODE = {
  busy: "The server is busy. Try again in a moment.",
  stopping: "The server is stopping. The text so far is kept. Try again when it is back.",
  idle: "No sound has reached the server for too long. The text so far is kept. Try again.",
};

const BEYOND_THE_PAGE = /(?:^|\s)--[a-z]|[a-z]=\w|raw format|\bphones\b/;

/**
 * Words the server's error or warning for the page. It reads "name: cause; way out, or another", and the ways out that
 * need an option of the command or of the protocol are left out.
 * @param {{code?: string, message: string}} event
 * @param {string} name the stream's, which may hold anything
 */
export function worded({ code = "", message }, name) {
  const subject = message.startsWith(`${name}: `) ? `${name}: ` : "";
  const remark = / \([^;()]*\)$/.exec(message)?.[0] ?? "";
  const [cause, ...advice] = message.slice(subject.length, message.length - remark.length).split("; ");
  const possible = advice.map((ways) =>
    ways
      .split(", or ")
      .filter((way) => !BEYOND_THE_PAGE.test(way))
      .join(", or "),
  );
  const text = [cause.replace(/^words(:\d+)?:/, "Names and jargon:"), ...possible.filter(Boolean)].join("; ") + remark;
  return BY_CODE[code] ?? `${subject}${subject ? text : text.charAt(0).toUpperCase() + text.slice(1)}.`;
}
