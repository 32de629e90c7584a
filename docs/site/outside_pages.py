"""A hook for MkDocs that adds the two pages which live outside docs/, and mends the links to and from them.

Every page keeps links that work in a checkout.
"""

import posixpath
import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

ROOT = Path(__file__).parents[2]
ON_SITE = {"README.md": "index.md", "config/README.md": "settings.md"}
IN_CHECKOUT = {on_site: in_checkout for in_checkout, on_site in ON_SITE.items()}
RELATIVE_LINK = re.compile(r"(?<=\]\()[\w./-]+(?=[)#])")


def on_files(files: Files, config: MkDocsConfig) -> Files:
    for in_checkout, on_site in ON_SITE.items():
        files.append(File.generated(config, on_site, abs_src_path=str(ROOT / in_checkout)))
    return files


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    name = page.file.src_uri
    folder = posixpath.dirname(IN_CHECKOUT.get(name, f"docs/{name}"))

    def moved(link: re.Match[str]) -> str:
        target = posixpath.normpath(posixpath.join(folder, link[0]))
        return ON_SITE.get(target, posixpath.relpath(target, "docs"))

    return RELATIVE_LINK.sub(moved, markdown)
