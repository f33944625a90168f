// The caption view's settings are in its address, since OBS keeps nothing else. The token follows the #, which a
// browser sends to no server or proxy.

const NAMES = ["line-length", "lines", "size", "microphone", "words"];

/**
 * @param {Record<string, string>} settings empty ones are left out
 * @param {string} token
 */
export function captionAddress(settings, token) {
  const url = new URL("captions.html", location.href);
  url.search = new URLSearchParams(Object.entries(settings).filter(([, value]) => value)).toString();
  url.hash = token && `token=${encodeURIComponent(token)}`;
  return url.href;
}

/**
 * @param {URLSearchParams} query
 * @param {string} name
 * @param {number} least
 * @param {number} most
 */
function wholeNumber(query, name, least, most) {
  const text = query.get(name);
  if (text === null) {
    return undefined;
  }
  const number = Number(text);
  if (!Number.isInteger(number) || number < least || number > most) {
    throw new Error(`In the address, ${name} must be a whole number from ${least} to ${most}.`);
  }
  return number;
}

/** Reads this page's address. An error never repeats any of it, as it may be on air. */
export function captionSettings() {
  const query = new URLSearchParams(location.search);
  // A plus in a token is no space.
  const fragment = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B"));
  if (
    [...query.keys()].some((name) => !NAMES.includes(name)) ||
    [...fragment.keys()].some((name) => name !== "token")
  ) {
    throw new Error(`After its ? the address takes only ${NAMES.join(", ")}. A token goes last, as #token=…`);
  }
  return {
    lineLength: wholeNumber(query, "line-length", 10, 200) ?? 42,
    lines: wholeNumber(query, "lines", 1, 20) ?? 2,
    sizePixels: wholeNumber(query, "size", 8, 400),
    microphone: query.get("microphone") ?? "",
    words: query.get("words") ?? "",
    token: fragment.get("token") ?? "",
  };
}
