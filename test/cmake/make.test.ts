import { describeRebuilds } from "./scenarios.ts";

describeRebuilds("Unix Makefiles");
