"""The `jtcc` and `jtemplate` commands: flags in, messages and an exit code out."""
