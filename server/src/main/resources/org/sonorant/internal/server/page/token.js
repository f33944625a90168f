import { byId, write } from "./elements.js";
import { clearProblems, report } from "./problems.js";
import { UNREACHABLE } from "./wording.js";

const UNAUTHORIZED = 401;

const field = byId("token", HTMLInputElement);

export function token() {
  return field.value.trim();
}

/** Shows the field if the server wants another token. Returns the server's status, or nothing if it does not answer. */
export async function checkToken() {
  const headers = { Authorization: `Bearer ${token().replace(/[^!-~]/g, "?")}` };
  const reply = await fetch("v1/models", { headers }).catch(() => undefined);
  if (reply?.status === UNAUTHORIZED) {
    byId("token-box", HTMLElement).hidden = false;
    clearProblems();
    report(token() ? "That token is wrong. Enter the server's token." : "This server needs a token. Enter it below.");
  }
  return reply?.status;
}

field.onkeydown = async (event) => {
  if (event.key !== "Enter") {
    return;
  }
  clearProblems();
  const status = await checkToken();
  if (status === 200) {
    write("status", "The token is right. Press Speak, or drop a recording on this page.");
    byId("speak", HTMLElement).focus();
  } else if (status !== UNAUTHORIZED) {
    report(UNREACHABLE);
  }
};
