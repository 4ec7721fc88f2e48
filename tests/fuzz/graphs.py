"""What the targets for graph files share."""

import io


def parse_graph(data):
    """The edges that are read must also be written as a table, and come back the same."""
    from logicirrev import InputError
    from logicirrev.formats.csv_output import write_csv
    from logicirrev.formats.graphs.loading import text_entries
    from logicirrev.formats.graphs.records import graph_from
    from logicirrev.formats.graphs.table import COLUMNS, edge_rows
    from logicirrev.formats.text import decode

    graph = graph_from(text_entries(decode(data, "graph"), "graph"), "graph", "last", len(data) % 2 == 1)
    write_csv(table := io.StringIO(), COLUMNS, edge_rows(graph))
    try:
        assert (
            graph_from(text_entries(table.getvalue(), "table"), "table", "last", False).edges == graph.edges
        )
    except InputError as error:
        raise AssertionError("our own table was refused") from error
