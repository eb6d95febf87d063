"""The `.rel` language: from text to plain data, with diagnostics."""
