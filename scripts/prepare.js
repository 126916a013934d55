/**
 * npm runs this to pack the package, to install it from git, and after installing the build's
 * tools. It is no shell script, because on Windows npm's shell is cmd.exe.
 */

import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, realpathSync } from "node:fs";

const { INIT_CWD, npm_command, npm_config_global } = process.env;
const isHere = INIT_CWD && realpathSync.native(INIT_CWD) === realpathSync.native(".");

if (isHere && (npm_command === "ci" || npm_command === "install") && !npm_config_global) {
  // The last of the three: nothing to build yet, and no need to install the tools again.
  if (existsSync("node_modules/.bin/esbuild")) {
    copyFileSync("package-lock.json", "node_modules/.installed-lock.json");
  }
} else {
  const { error, status } = spawnSync("bash", ["scripts/build", "package"], { stdio: "inherit" });
  if (error) {
    console.error(
      "beamfork: Building the package needs bash, CMake and Emscripten, and bash cannot be run. " +
        "Run `npm pack` on Linux or in WSL; the tarball that it makes installs on any system.",
    );
  }
  process.exitCode = status ?? 1;
}
