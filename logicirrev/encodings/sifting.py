"""An order of a function's variables under which its decision diagram is small (Rudell's sifting).

Each variable in turn is moved through all places by swaps with its neighbour, and left at the best.
"""

from logicirrev.model.algebra import truth_table_columns

_ROUNDS = 2


def sifted(table: int, variables: int) -> tuple[list[int], int]:
    """The order, from the variable that changes fastest in the table, and the table in that order."""
    diagram = _Diagram(table, variables)
    for variable in list(range(variables)) * _ROUNDS:
        sizes = {diagram.order.index(variable): diagram.size}
        for end in (0, variables - 1):
            while (place := diagram.order.index(variable)) != end:
                diagram.swap(place - (end < place))
                sizes[diagram.order.index(variable)] = diagram.size
        for place in reversed(range(min(sizes, key=sizes.__getitem__), variables - 1)):
            diagram.swap(place)
    return diagram.order, _reordered(table, diagram.order)


class _Diagram:
    """For each place, the distinct cofactors that it splits, as pairs of those one place lower."""

    def __init__(self, table: int, variables: int) -> None:
        self.order = list(range(variables))
        self._levels: list[list[tuple[int, int]]] = []
        tables = [table]
        for half in (1 << place for place in reversed(range(variables))):
            number: dict[int, int] = {}
            parts = ((whole & ((1 << half) - 1), whole >> half) for whole in tables)
            pairs = [
                (number.setdefault(on, len(number)), number.setdefault(off, len(number))) for on, off in parts
            ]
            self._levels.insert(0, pairs)
            tables = list(number)
        self._splits = [sum(on != off for on, off in level) for level in self._levels]

    @property
    def size(self) -> int:
        return sum(self._splits)

    def swap(self, place: int) -> None:
        """With the next place up."""
        lower, upper = self._levels[place : place + 2]
        number: dict[tuple[int, int], int] = {}
        halves = (zip(lower[on], lower[off], strict=True) for on, off in upper)
        upper = [
            (number.setdefault(on, len(number)), number.setdefault(off, len(number))) for on, off in halves
        ]
        self._levels[place : place + 2] = levels = list(number), upper
        self._splits[place : place + 2] = (sum(on != off for on, off in level) for level in levels)
        self.order[place : place + 2] = self.order[place + 1], self.order[place]


def _reordered(table: int, order: list[int]) -> int:
    columns, now = truth_table_columns(len(order)), list(range(len(order)))
    for low, variable in enumerate(order):
        if (high := now.index(variable)) != low:
            distance = (1 << high) - (1 << low)
            differing = (table ^ table >> distance) & columns[high] & ~columns[low]
            table ^= differing | differing << distance
            now[low], now[high] = now[high], now[low]
    return table
