// The other tests take htop from Debian's suites. Folders stand in for a mirror and for the archive.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { unpack } from "../support/debian";
import { bytesOf, scratchFolder, writeFiles } from "../support/files";
import { describeWithTools } from "../support/reference";

const CONTROL = "Package: tool\nVersion: 1\nArchitecture: all\nMaintainer: test\nDescription: A stand-in\n";

/** Its suite `old` has one package, whose file `origin` holds the given word. */
function repositoryWith(origin) {
  const folder = scratchFolder({ "tool/DEBIAN/control": CONTROL, "tool/origin": origin });
  execFileSync("dpkg-deb", ["--build", "tool"], { cwd: folder });
  const digestAndSize = (bytes) => [createHash("sha256").update(bytes).digest("hex"), bytes.length];
  const [digest, size] = digestAndSize(readFileSync(join(folder, "tool.deb")));
  const packages = `${CONTROL}Filename: tool.deb\nSHA256: ${digest}\nSize: ${size}\n`;
  const index = "main/binary-all/Packages";
  const release = "Suite: old\nDate: Wed, 01 Jan 2020 00:00:00 UTC\nComponents: main\n";
  writeFiles(join(folder, "dists/old"), {
    [index]: packages,
    Release: `${release}SHA256:\n ${digestAndSize(packages).join(" ")} ${index}\n`,
  });
  return folder;
}

function originOf(...repositories) {
  const [mirror, archive] = repositories.map((path) => `copy:${pathToFileURL(path).pathname}`);
  const folder = scratchFolder();
  unpack(folder, "old", ["tool"], { mirror, archive, trust: "trusted=yes" });
  return bytesOf(join(folder, "root/origin"));
}

describeWithTools(["apt-get", "dpkg-deb"], "a package of another suite", () => {
  it("comes from the mirror while that has it", () => {
    expect(originOf(repositoryWith("mirror"), repositoryWith("archive"))).toBe("mirror");
  });

  it.each(["dists", "tool.deb"])("comes from the archive once the mirror has lost %s", (name) => {
    const mirror = repositoryWith("mirror");
    rmSync(join(mirror, name), { recursive: true });
    expect(originOf(mirror, repositoryWith("archive"))).toBe("archive");
  });

  it("is a failure if neither has it", () => {
    expect(() => originOf(scratchFolder(), scratchFolder())).toThrow("apt-get");
  });
});
