"""Writing, storing and explaining certificates. Only `checker` is trusted."""
