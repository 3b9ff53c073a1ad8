"""Checks that the pages' relative links, anchors and images resolve, and that each page is linked.

Usage: check_links.py ROOT
"""
import sys
from pathlib import Path
from urllib.parse import unquote, urlsplit

from pages import Page


def faults(root: Path) -> list[str]:
    readme = root / "README.md"
    paths = [readme, *root.glob("docs/**/*.md"), *root.glob("bindings/**/*.md")]
    found = []
    linked = {readme}
    for path in sorted(paths):
        for link in Page(path).links:
            parts = urlsplit(link)
            if parts.scheme or parts.netloc:
                continue
            target = (path.parent / unquote(parts.path)).resolve() if parts.path else path
            anchor = unquote(parts.fragment)
            if not target.exists() or not target.is_relative_to(root):
                found.append(f"{path}: {link} names no file of the project")
            elif anchor and (target.suffix != ".md" or anchor not in Page(target).anchors):
                found.append(f"{path}: {link} names no heading")
            if target != path:
                linked.add(target)
    orphans = sorted(set(root.glob("docs/*.md")) - linked)
    return found + [f"{path}: no other page links to it" for path in orphans]


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]).resolve())) or 0)
