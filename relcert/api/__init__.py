"""The Python API. What `relcert` itself exports is public; the command line is built on the same."""
