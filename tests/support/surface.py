"""All that users' programs can depend on, a line each. `python -m tests.support.surface` prints it."""

from tests.support.surface_commands import flags, output_keys
from tests.support.surface_python import python_surface


def surface():
    return sorted({*python_surface(), *flags(), *output_keys()})


if __name__ == "__main__":
    print(*surface(), sep="\n")
