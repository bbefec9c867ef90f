"""Builds RoadRel's packages under the version in Directory.Build.props. It publishes nothing."""
import argparse
import json
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from notices import NOTICES, ROOT, RUNTIME_NOTICES, own_texts

RUNTIMES = ["linux-x64", "win-x64", "osx-arm64", "osx-x64"]
TARGETS = ["nuget", "plugin", "source", *RUNTIMES]
SINGLE_FILE = [
    "PublishSingleFile=true", "IncludeNativeLibrariesForSelfExtract=true", "PublishReadyToRun=true",
    "PublishReadyToRunComposite=false", "DebugType=none", "PackAsTool=false",
]


def version() -> str:
    return ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version", "")


def dotnet(*arguments: str) -> None:
    # A folder of its own keeps one runtime's restore from disturbing the everyday build.
    subprocess.run(
        ["dotnet", *arguments, "-c", "Release", "-v", "quiet", "--artifacts-path", str(ROOT / "artifacts" / "release")],
        check=True, cwd=ROOT)


def build_nuget(out: Path) -> None:
    """The tool, the library, and the layers that the library rests on."""
    for project in sorted((ROOT / "src").glob("*/*.csproj")):
        dotnet("pack", str(project), "-o", str(out))


def runtime_notices(runtime: str) -> str:
    """Those of the very runtime that the last publish has put into a single file."""
    assets = json.loads((ROOT / "artifacts/release/obj/Cli/project.assets.json").read_text(encoding="utf-8"))
    name = f"Microsoft.NETCore.App.Runtime.{runtime}"
    downloads = next(iter(assets["project"]["frameworks"].values()))["downloadDependencies"]
    number = next(pack["version"] for pack in downloads if pack["name"] == name).strip("[]").split(",")[0]
    folders = (Path(root) / name.lower() / number for root in assets["packageFolders"])
    return "\n\n".join(own_texts(next(folder for folder in folders if folder.is_dir())))


def build_source(out: Path) -> None:
    """With this, whoever has a single file can build it again around another ProjNET, as the LGPL demands."""
    subprocess.run(["git", "archive", "-o", str(out / f"roadrel-{version()}-source.zip"), "HEAD"], check=True, cwd=ROOT)


def build_single_file(out: Path, runtime: str) -> list[Path]:
    """Returns the program and the notices of its runtime."""
    suffix = ".exe" if runtime.startswith("win") else ""
    folder = out / f"roadrel-{version()}-{runtime}"
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        dotnet("publish", "src/Cli", "-r", runtime, "--self-contained", "-o", scratch,
               *(f"-p:{setting}" for setting in SINGLE_FILE))
        shutil.copy(Path(scratch) / f"roadrel{suffix}", folder)
    for path in ROOT / "LICENSE", NOTICES:
        shutil.copy(path, folder)
    (folder / RUNTIME_NOTICES).write_text(runtime_notices(runtime), encoding="utf-8")
    return [folder / f"roadrel{suffix}", folder / RUNTIME_NOTICES]


def build_plugin(target: Path, contacts: dict[str, str], *program: Path) -> None:
    """With a program inside, installing the zip is all that a user has to do."""
    source = ROOT / "qgis" / "roadrel"
    metadata = (source / "metadata.txt").read_text(encoding="utf-8")
    for key, value in {"version": version(), **contacts}.items():
        metadata = re.sub(f"(?m)^{key}=.*$", f"{key}={value}".replace("\\", r"\\"), metadata)
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("roadrel/metadata.txt", metadata)
        for path in [*sorted(source.glob("*.py")), source / "icon.svg", ROOT / "LICENSE", NOTICES, *program]:
            archive.write(path, f"roadrel/{path.name}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=(
        f"any of {', '.join(TARGETS)}; all by default. A system gets a single file, and a plugin with it inside"))
    parser.add_argument("--out", type=Path, default=ROOT / "dist", help="where the packages go (default: dist)")
    parser.add_argument("--repository", help="the project's public address, for the plugin's metadata")
    parser.add_argument("--email", help="the maintainers' address, for the plugin's metadata")
    options = parser.parse_args()
    if unknown := set(options.targets) - set(TARGETS):
        parser.error(f"unknown target {min(unknown)}; choose from {', '.join(TARGETS)}")
    contacts = {"email": options.email, **dict.fromkeys(["repository", "homepage", "tracker"], options.repository)}
    contacts = {key: value for key, value in contacts.items() if value}
    subprocess.run([sys.executable, str(ROOT / "release" / "notices.py"), "--check"], check=True)
    out = options.out.resolve()
    out.mkdir(parents=True, exist_ok=True)
    for target in options.targets or TARGETS:
        if target == "nuget":
            build_nuget(out)
        elif target == "plugin":
            build_plugin(out / f"roadrel-qgis-{version()}.zip", contacts)
        elif target == "source":
            build_source(out)
        else:
            build_plugin(out / f"roadrel-qgis-{version()}-{target}.zip", contacts, *build_single_file(out, target))
        print(f"Built {target} {version()} in {out}")


if __name__ == "__main__":
    main()
