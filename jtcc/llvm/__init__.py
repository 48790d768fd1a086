"""Lowers the IR to LLVM, and has LLVM make machine code of it. Only this folder imports llvmlite."""
