import { describeRebuilds } from "../cmake/scenarios.ts";

describeRebuilds("Ninja");
