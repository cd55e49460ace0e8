import { describeRebuilds } from "./scenarios.ts";

describeRebuilds("Ninja");
