"""What goes wrong when a source file or folder is read."""


class UnreadableSource(Exception):
    """Its message is the cause."""
