import { compareAfterEachTest } from "./recorded-replies.js";

compareAfterEachTest();
