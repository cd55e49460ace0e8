/** Where this machine can get a CastXML. */
import { programsNamed } from "../toolchain/programs.ts";
import { run } from "../toolchain/run.ts";
import { isNewer } from "../versions.ts";

const fromConda = "conda install -c conda-forge castxml";
const installCommands = {
  apt: "apt install castxml",
  dnf: "dnf install castxml",
  brew: "brew install castxml",
};

function systemCommand(): string | undefined {
  return Object.entries(installCommands).find(([name]) => programsNamed(name).length > 0)?.[1];
}

/** Whether PyPI has a wheel of it for this machine. setup.py says the same. */
export function isOnPyPi(): boolean {
  return process.arch === "x64" && !usesMusl();
}

export function usesMusl(): boolean {
  return (
    process.platform === "linux" &&
    !JSON.stringify(process.report.getReport()).includes("glibcVersionRuntime")
  );
}

export function installAdvice(): string {
  const command = `install it with \`${systemCommand() ?? fromConda}\``;
  return isOnPyPi()
    ? `${command} or \`pip install castxml\``
    : `PyPI has no CastXML for this machine, so ${command}`;
}

/** The command that installs a newer one than `version`. */
export async function upgradeCommand(version: string): Promise<string> {
  const command = systemCommand() ?? fromConda;
  if (command !== installCommands.apt) return command;
  const { stdout } = await run("apt-cache", ["policy", "castxml"]);
  const offered = /Candidate: (?:\d+:)?([\d.]+)/.exec(stdout)?.[1];
  if (offered === undefined) return `apt update && ${command}`;
  return isNewer(offered, version) ? command : fromConda;
}
