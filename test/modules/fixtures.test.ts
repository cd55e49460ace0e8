import { checkFixtureWithStubs, fixturesIn } from "../support/fixtures.ts";

test.concurrent.each(fixturesIn("fixtures"))("%s compiles, imports and behaves", async (name) => {
  await checkFixtureWithStubs(`fixtures/${name}`);
});
