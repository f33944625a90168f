import { byId, write } from "./elements.js";
import { clearProblems, report } from "./problems.js";
import { statusWith, UNAUTHORIZED } from "./stream.js";
import { UNREACHABLE } from "./wording.js";

const field = byId("token", HTMLInputElement);

export function token() {
  return field.value.trim();
}

/** Shows the field if the server wants another token. Returns the server's status, or nothing if it does not answer. */
export async function checkToken() {
  const status = await statusWith(token());
  if (status === UNAUTHORIZED) {
    byId("token-box", HTMLElement).hidden = false;
    clearProblems();
    report(token() ? "That token is wrong. Enter the server's token." : "This server needs a token. Enter it below.");
  }
  return status;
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
