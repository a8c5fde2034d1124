"""Join static libraries into archives that hold only the members that some program can need.

The linker reads the symbols of every member of an archive, and the C library has thousands. Leaving
out those that nothing reaches makes each link quicker, and `ltn`, which embeds the archives, smaller.
What only big numbers, patterns or tables need goes into archives of its own, which most links leave out.
What is left of the C library is needed by nearly every program, so it is linked ahead into one object.
"""
import argparse
import re
import subprocess
import tempfile
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

# An archive, and the name of one of its members.
Member = tuple[Path, str]


def reachable_members(linker: str, arguments: list[str], libraries: list[Path]) -> list[Member]:
    """Link once with every root, and return the archive and the name of each member that was taken."""
    with tempfile.TemporaryDirectory() as folder:
        trace = subprocess.run([linker, "-static", "--trace", "--defsym=main=0", "-o", f"{folder}/all", *arguments,
                                "--start-group", *libraries, "--end-group"],
                               stdout=subprocess.PIPE, text=True, check=True).stdout
    return [(Path(archive), member) for archive, member in re.findall(r"^(.*)\((.*)\)$", trace, re.M)]


def needing(rare: list[Path], members: list[Member], tools: Path) -> set[Member]:
    """Return the members of the rare libraries, and those that refer to them, however indirectly."""
    wanted = set(members)
    users: dict[str, set[Member]] = defaultdict(set)
    defined: dict[Member, list[str]] = defaultdict(list)
    for archive in {archive for archive, _ in members}:
        listing = subprocess.run([tools / "llvm-nm", "--print-file-name", "--portability", "--quiet", archive],
                                 stdout=subprocess.PIPE, text=True, check=True).stdout
        for name, symbol, kind in re.findall(r"^.*\[(.*)\]: (\S+) ([UTDRB])", listing, re.M):
            if (archive, name) in wanted and kind == "U":
                users[symbol].add((archive, name))
            else:
                defined[archive, name].append(symbol)

    found = {member for member in members if member[0] in rare}
    waiting = list(found)
    while waiting:
        for symbol in defined[waiting.pop()]:
            waiting += users[symbol] - found
            found |= users[symbol]
    return found


def write_archive(output: Path, members: list[Member], tools: Path, joined: Sequence[Path] = ()) -> None:
    """The members of the `joined` libraries become one, which has each inline function only once."""
    with tempfile.TemporaryDirectory() as folder:
        files: list[Path] = []
        to_join: list[Path] = []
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
                (to_join if archive in joined else files).extend(own / name for name in names)
        if to_join:
            files.append(Path(folder, "common.o"))
            subprocess.run([tools / "ld.lld", "--relocatable", "--unique", "-o", files[-1], *to_join], check=True)
        output.unlink(missing_ok=True)
        subprocess.run([tools / "llvm-ar", "qcs", output, *files], check=True)
        subprocess.run([tools / "llvm-strip", "--strip-debug", "--remove-section=.comment",
                        "--remove-section=.llvm_addrsig", output], check=True)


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
    parser.add_argument("--common", type=Path, nargs="+", required=True, help="libraries that every program needs")
    parser.add_argument("--rare", type=Path, nargs="+", required=True, help="libraries that few programs need")
    parser.add_argument("--base", nargs="+", required=True, help="an object for the C library, then start-up files")
    parser.add_argument("--link", nargs=argparse.REMAINDER, required=True, help="start-up files and roots")
    options = parser.parse_args()

    own = [path.resolve() for path in options.own[1:]]
    members = reachable_members(options.tools / "ld.lld", options.link, own + options.system[1:])
    of_libc = [member for member in members if member[0].name == "libc.a"]
    others = [member for member in members if member not in of_libc]
    rare = needing([path.resolve() for path in options.rare],
                   [(archive.resolve(), name) for archive, name in others], options.tools)
    common = [path.resolve() for path in options.common]
    outputs = []
    for output, is_own in [(options.own[0], True), (options.system[0], False)]:
        for path, is_rare in [(output, False), (output.with_stem(f"rare_{output.stem}"), True)]:
            outputs.append(path)
            write_archive(path, [(archive, name) for archive, name in others if (archive in own) == is_own
                                 and ((archive.resolve(), name) in rare) == is_rare], options.tools, common)
    with tempfile.TemporaryDirectory() as folder:
        libc = Path(folder, "libc.a")
        # Ending a thread tidies up after name lookups, but only if their code is linked. No program makes any.
        needed = [member for member in of_libc if not member[1].startswith(("res-", "resolv_"))]
        write_archive(libc, needed, options.tools)
        link_ahead(options.base[0], libc, options.base[1:], outputs, options.tools)


if __name__ == "__main__":
    main()
