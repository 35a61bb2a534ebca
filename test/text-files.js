import { readFileSync } from "node:fs";

/** A file of this project, with the same line ends however git checked it out. */
export const readText = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
