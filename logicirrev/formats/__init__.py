"""Reading and writing users' files: a module per format."""
