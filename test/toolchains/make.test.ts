import { describeRebuilds } from "../cmake/scenarios.ts";

describeRebuilds("Unix Makefiles");
