import { checkFixture, fixturesIn } from "../support/fixtures.ts";

test.each(fixturesIn("fixtures"))("%s compiles, imports and behaves", async (name) => {
  await checkFixture(`fixtures/${name}`);
});
