import { checkFixture, fixturesIn } from "../support/fixtures.ts";

test.each(fixturesIn("libraries"))("%s compiles, imports and behaves", async (name) => {
  await checkFixture(`libraries/${name}`);
});
