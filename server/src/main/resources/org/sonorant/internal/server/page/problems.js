import { write } from "./elements.js";

const MOST_SHOWN = 3;

/**
 * The latest comes first.
 * @type {string[]}
 */
let problems = [];

/** @param {string[]} all */
function show(all) {
  problems = all;
  write("problem", all.slice(0, MOST_SHOWN).join("\n"));
}

/** @param {string} problem */
export function report(problem) {
  show([...new Set([problem, ...problems])]);
}

/** @param {string} problem one that has passed */
export function withdraw(problem) {
  show(problems.filter((each) => each !== problem));
}

export function clearProblems() {
  show([]);
}
