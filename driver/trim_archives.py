"""Join static libraries into archives that hold only the members that some program can need.

The linker reads the symbols of every member of an archive, and the C library has thousands. Leaving
out those that nothing reaches makes each link quicker, and `ltn`, which embeds the archives, smaller.
What is left of the C library is needed by nearly every program, so it is linked ahead into one object.
"""
import argparse
import re
import subprocess
import tempfile
from collections import Counter
from pathlib import Path


def reachable_members(linker: str, arguments: list[str], libraries: list[Path]) -> list[tuple[Path, str]]:
    """Link once with every root, and return the archive and the name of each member that was taken."""
    with tempfile.TemporaryDirectory() as folder:
        trace = subprocess.run([linker, "-static", "--trace", "--defsym=main=0", "-o", f"{folder}/all", *arguments,
                                "--start-group", *libraries, "--end-group"],
                               stdout=subprocess.PIPE, text=True, check=True).stdout
    return [(Path(archive), member) for archive, member in re.findall(r"^(.*)\((.*)\)$", trace, re.M)]


def write_archive(output: Path, members: list[tuple[Path, str]], tools: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        files = []
        for archive in dict.fromkeys(archive for archive, _ in members):
            wanted = {name for source, name in members if source == archive}
            listing = subprocess.run([tools / "llvm-ar", "t", archive], stdout=subprocess.PIPE, text=True, check=True)
            counts = Counter(name for name in listing.stdout.split() if name in wanted)
            # Members may have the same name, even in one archive, so each namesake gets a folder.
            for instance in range(1, max(counts.values()) + 1):
                own = Path(folder, f"{archive.name}.{instance}")
                own.mkdir()
                names = [name for name, count in counts.items() if count >= instance]
                subprocess.run([tools / "llvm-ar", "xN", str(instance), archive, *names], cwd=own, check=True)
                files += [own / name for name in names]
        output.unlink(missing_ok=True)
        subprocess.run([tools / "llvm-ar", "qcs", output, *files], check=True)
        subprocess.run([tools / "llvm-strip", "--strip-debug", "--remove-section=.comment", output], check=True)


def link_ahead(output: Path, library: Path, start: list[str], users: list[Path], tools: Path) -> None:
    """Make one object of the start-up files and of all that `users` can reach of the C library."""
    # No exception unwinds through the C library. The other section serves only Valgrind, and would keep
    # much else alive.
    subprocess.run([tools / "llvm-objcopy", "--remove-section=.eh_frame", "--remove-section=__libc_subfreeres",
                    library], check=True)

    def symbols(which: str, files: list[Path]) -> set[str]:
        listing = subprocess.run([tools / "llvm-nm", "--just-symbol-name", "--quiet", which, *files],
                                 stdout=subprocess.PIPE, text=True, check=True)
        return set(listing.stdout.split())

    roots = {"_start"} | symbols("--undefined-only", users) & symbols("--defined-only", [library])
    # LLD cannot drop unused sections when it makes an object; GNU ld can.
    subprocess.run(["ld.bfd", "--relocatable", "--gc-sections", "--discard-all", "-o", output,
                    *(f"--undefined={root}" for root in sorted(roots)), *start, library], check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tools", type=Path, required=True, help="the folder of LLVM's programs")
    parser.add_argument("--own", type=Path, nargs="+", required=True, help="an output, then the libraries for it")
    parser.add_argument("--system", type=Path, nargs="+", required=True, help="the same for all other members")
    parser.add_argument("--base", nargs="+", required=True, help="an object for the C library, then start-up files")
    parser.add_argument("--link", nargs=argparse.REMAINDER, required=True, help="start-up files and roots")
    options = parser.parse_args()

    own = [path.resolve() for path in options.own[1:]]
    members = reachable_members(options.tools / "ld.lld", options.link, own + options.system[1:])
    write_archive(options.own[0], [member for member in members if member[0] in own], options.tools)
    of_libc = [member for member in members if member[0].name == "libc.a"]
    write_archive(options.system[0], [member for member in members if member[0] not in own and member not in of_libc],
                  options.tools)
    with tempfile.TemporaryDirectory() as folder:
        libc = Path(folder, "libc.a")
        # Ending a thread tidies up after name lookups, but only if their code is linked. No program makes any.
        needed = [member for member in of_libc if not member[1].startswith(("res-", "resolv_"))]
        write_archive(libc, needed, options.tools)
        link_ahead(options.base[0], libc, options.base[1:], [options.own[0], options.system[0]], options.tools)


if __name__ == "__main__":
    main()
