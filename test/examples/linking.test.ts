import { backend } from "../support/tools.ts";
import { describeLinking } from "./linking.ts";

describeLinking({ AUTOBIND_BACKEND: backend });
