"""Lists the dead links of the manual in a folder: a checkout, or share/doc/kevalas."""

import re
import sys
from pathlib import Path


def prose_of(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)


def anchors_of(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def dead_links(folder: Path) -> list[str]:
    """Relative links and images whose file, or whose heading in that file, is missing."""
    dead = []
    for page in [folder / "README.md", *sorted(folder.glob("docs/**/*.md"))]:
        for target, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", prose_of(page)):
            linked = page.parent / target if target else page
            if not linked.exists():
                dead.append(f"{page}: no file {target}")
            elif anchor and anchor not in anchors_of(linked):
                dead.append(f"{page}: no heading {target}#{anchor}")
    return dead


if __name__ == "__main__":
    sys.exit("\n".join(dead_links(Path(sys.argv[1]))) or 0)
