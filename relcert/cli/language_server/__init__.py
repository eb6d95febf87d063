"""What editors ask of a `.rel` file, by the Language Server Protocol."""
