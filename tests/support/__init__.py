"""What the tests share: the harness, caps on time and memory, and the sanitized runtime."""
