"""Where the bundled examples are."""

from pathlib import Path


def examples_folder() -> Path:
    """A wheel carries it inside the package; a checkout has it beside the package."""
    package = Path(__file__).parent.parent
    return package / "examples" if (package / "examples").is_dir() else package.parent / "examples"
