import re
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_every_file_that_the_thesis_page_names_exists():
    for section in (ROOT / "docs/thesis.md").read_text(encoding="utf-8").split("\n## ")[1:]:
        under = re.search(r"Files are under `(.+?)`", section)
        folder = ROOT / under[1] if under else ROOT
        named = re.findall(r"`([\w/-]+(?:\.py|\.toml|/))`", section)
        assert named
        assert [name for name in named if not (folder / name).exists() and not (ROOT / name).exists()] == []
