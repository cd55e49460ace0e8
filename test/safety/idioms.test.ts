import { checkFixture } from "../support/fixtures.ts";
import { addressSanitizer } from "../support/sanitizer.ts";

test("handles, callbacks and streams touch no freed memory", async () => {
  const { settings, env } = await addressSanitizer();
  await checkFixture("fixtures/idioms", settings, env);
});
