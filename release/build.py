"""Builds RoadRel's packages under the version in Directory.Build.props. It publishes nothing."""
import argparse
import re
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
RUNTIMES = ["linux-x64", "win-x64", "osx-arm64", "osx-x64"]
TARGETS = ["nuget", "plugin", *RUNTIMES]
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


def build_single_file(out: Path, runtime: str) -> Path:
    suffix = ".exe" if runtime.startswith("win") else ""
    folder = out / f"roadrel-{version()}-{runtime}"
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        dotnet("publish", "src/Cli", "-r", runtime, "--self-contained", "-o", scratch,
               *(f"-p:{setting}" for setting in SINGLE_FILE))
        shutil.copy(Path(scratch) / f"roadrel{suffix}", folder)
    return folder / f"roadrel{suffix}"


def build_plugin(target: Path, contacts: dict[str, str], *program: Path) -> None:
    """With a program inside, installing the zip is all that a user has to do."""
    source = ROOT / "qgis" / "roadrel"
    metadata = (source / "metadata.txt").read_text(encoding="utf-8")
    for key, value in {"version": version(), **contacts}.items():
        metadata = re.sub(f"(?m)^{key}=.*$", f"{key}={value}".replace("\\", r"\\"), metadata)
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("roadrel/metadata.txt", metadata)
        for path in [*sorted(source.glob("*.py")), source / "icon.svg", ROOT / "LICENSE", *program]:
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
    out = options.out.resolve()
    out.mkdir(parents=True, exist_ok=True)
    for target in options.targets or TARGETS:
        if target == "nuget":
            build_nuget(out)
        elif target == "plugin":
            build_plugin(out / f"roadrel-qgis-{version()}.zip", contacts)
        else:
            build_plugin(out / f"roadrel-qgis-{version()}-{target}.zip", contacts, build_single_file(out, target))
        print(f"Built {target} {version()} in {out}")


if __name__ == "__main__":
    main()
