"""Whole-program type inference. `solver.infer_types` is the entry point; `facts` explains the model."""
