"""The intermediate representation: a control-flow graph in SSA form, the same for every language."""
