"""Arguments and printing. Commands import their engines late, to keep --help quick."""
