"""Writes THIRD-PARTY-NOTICES.txt from the packages that NuGet resolves for the program, or checks what carries it."""
import argparse
import json
import subprocess
import sys
import tomllib
import zipfile
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
NOTICES = ROOT / "THIRD-PARTY-NOTICES.txt"
LICENCES = ROOT / "release" / "licences"
RUNTIME_NOTICES = "DOTNET-NOTICES.txt"
HEAD = f"""\
RoadRel is under the MIT licence. The roadrel command contains the software below, each under its own licence. The
library packages and the QGIS plugin without a program contain none of it, but rest on it. The licences follow the list.

A single file also contains the .NET runtime: Copyright (c) .NET Foundation and Contributors, under the MIT licence.
{RUNTIME_NOTICES} beside it has the notices of the runtime's own parts."""


@dataclass
class Package:
    licence: str
    entry: str
    own_texts: list[str]


def resolved(assets: Path) -> dict[str, Path]:
    """The folder of every package with code that is shipped, by NAME/VERSION. Analyzers have none."""
    listing = json.loads(assets.read_text(encoding="utf-8"))
    folders = {}
    for key, entry in next(iter(listing["targets"].values())).items():
        if entry["type"] == "package" and {"runtime", "runtimeTargets", "native"} & set(entry):
            places = (Path(root) / listing["libraries"][key]["path"] for root in listing["packageFolders"])
            folders[key] = next(place for place in places if place.is_dir())
    return folders


def own_texts(folder: Path) -> list[str]:
    """The licence and the notices that a package brings."""
    paths = [path for path in sorted(folder.iterdir()) if path.name.upper().startswith(("LICENSE", "THIRD", "NOTICE"))]
    return [path.read_text(encoding="utf-8-sig").strip() for path in paths]


def describe(key: str, folder: Path) -> Package:
    name, version = key.split("/")
    known = tomllib.loads((LICENCES / "packages.toml").read_text(encoding="utf-8")).get(name, {})
    metadata = ElementTree.parse(next(folder.glob("*.nuspec")))
    licence = known.get("licence") or metadata.findtext(".//{*}license", "")
    texts = own_texts(folder)

    # A licence without a text here has not been looked at. MS-PL asks only for its text, which the package brings.
    if not (LICENCES / f"{licence}.txt").is_file() and not (licence == "MS-PL" and texts):
        sys.exit(f"{name} has the licence '{licence}'. See that we meet its terms, and add it to {LICENCES}.")
    holder = known.get("copyright") or metadata.findtext(".//{*}copyright") or metadata.findtext(".//{*}authors") or ""
    repository = metadata.find(".//{*}repository")
    where = {} if repository is None else repository.attrib
    source = where.get("url") or metadata.findtext(".//{*}projectUrl", "")
    lines = [
        f"{name} {version}", holder if "copyright" in holder.lower() or "©" in holder else f"Copyright (c) {holder}",
        f"Licence: {licence}", f"Source: {source}" + (f" at commit {where['commit']}" if "commit" in where else ""),
        known.get("note", "")]
    return Package(licence, "\n".join(lines).strip().replace("\n", "\n    "), texts)


def compose() -> str:
    assets = subprocess.run(
        ["dotnet", "msbuild", "src/Cli", "-t:Restore", "-getProperty:ProjectAssetsFile"],
        check=True, cwd=ROOT, capture_output=True, text=True).stdout.strip()
    packages = {key: describe(key, folder) for key, folder in resolved(Path(assets)).items()}
    parts = [HEAD, *(package.entry for package in packages.values())]
    rule = "=" * 100
    for path in sorted({LICENCES / f"{package.licence}.txt" for package in packages.values()}):
        if path.is_file():
            parts.append(f"{rule}\n{path.stem}, with the copyright notices above\n\n{path.read_text(encoding='utf-8')}")
    for key, package in packages.items():
        parts += [f"{rule}\nAs supplied with {key.split('/')[0]}\n\n{text}" for text in package.own_texts]
    return "".join(f"{line.rstrip()}\n" for line in "\n\n".join(parts).splitlines())


def faults(path: Path) -> list[str]:
    """What a package, a zip or a single file's folder lacks."""
    if path.is_dir():
        files = {file.name: file.read_bytes() for file in path.iterdir()}
    else:
        with zipfile.ZipFile(path) as archive:
            files = {Path(name).name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}
    found = [] if files.get(NOTICES.name) == NOTICES.read_bytes() else [f"{path.name} lacks today's {NOTICES.name}"]
    needed = ["LICENSE", RUNTIME_NOTICES] if {"roadrel", "roadrel.exe"} & set(files) else ["LICENSE"]
    found += [f"{path.name} lacks {name}" for name in needed if not files.get(name)]
    libraries = json.loads(files.get("roadrel.deps.json", "{}")).get("libraries", {})
    listed = NOTICES.read_text(encoding="utf-8").splitlines()
    return found + [f"{path.name} ships {key} without a notice" for key, library in libraries.items()
                    if library["type"] == "package" and key.replace("/", " ") not in listed]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", nargs="*", type=Path, metavar="PACKAGE", help="write nothing, and check these too")
    packages = parser.parse_args().check
    if packages is None:
        NOTICES.write_bytes(compose().encode())
    elif NOTICES.read_bytes() != compose().encode():
        sys.exit(f"{NOTICES.name} is out of date. Run release/notices.py.")
    elif found := [fault for package in packages for fault in faults(package)]:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
