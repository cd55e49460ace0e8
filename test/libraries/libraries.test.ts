import { checkFixtureWithStubs, fixturesIn } from "../support/fixtures.ts";

test.each(fixturesIn("libraries"))("%s compiles, imports and behaves", async (name) => {
  await checkFixtureWithStubs(`libraries/${name}`);
});
