"""Reading and writing users' files: what all formats share is here, and each kind has a package."""
