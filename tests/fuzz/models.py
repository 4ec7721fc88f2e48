"""What the targets for model files share."""


def parse_model(data):
    """Whatever is read must also be written as bnet and as aeon, and come back with its names."""
    import logicirrev as li
    from logicirrev.formats.models.loading import read_model
    from logicirrev.formats.text import text_of

    model = read_model(text_of(data, "model"), "model")
    for to in ("bnet", "aeon"):
        text = li.to_text(model, to)
        try:
            assert li.parse(text).genes == model.genes
        except li.InputError as error:
            raise AssertionError(f"our own {to} was refused") from error
