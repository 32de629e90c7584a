"""One self-contained page for one or more studies."""

import base64
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from fcuc.files import read_json, write_text


def write_html(path: Path, folders: Sequence[Path]) -> None:
    studies = [read_json(folder / "page.json") | {"name": folder.name} for folder in folders]
    counts: Counter[str] = Counter()
    for study, folder in zip(studies, folders, strict=True):
        for kind, suffix in (("figure", "png"), ("table", "csv")):
            for item in (item for item in study["items"] if kind in item):
                counts[kind] += 1
                item["id"], item["number"] = f"{kind}_{counts[kind]}", f"{kind.title()} {counts[kind]}"
                item["title"] = re.split(r"(?<=\.) (?=[A-Z])", item["caption"])[0]
                item["file"] = f"{kind}s/{item[kind]}.{suffix}"
                if kind == "figure":
                    item["data"] = base64.b64encode((folder / item["file"]).read_bytes()).decode()
    templates = Environment(
        loader=FileSystemLoader(Path(__file__).parent), autoescape=True, undefined=StrictUndefined
    )
    write_text(path, templates.get_template("page.html").render(studies=studies))
